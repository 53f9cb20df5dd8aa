/** Stands for all the sites that are not told apart. */
export const OTHER_SITES = '*';

/** The last part has a letter, so that no IP address is ever stored. */
const HOST_NAME = /^(?:[a-z\d-]{1,63}\.)+[a-z][a-z\d-]{1,62}$/;
const MOST_LENGTH = 80;

/** The name under which a referring host is counted, or nothing where it is no public host name. */
export function referrerName(host: string): string {
  const name = host.toLowerCase().replace(/^www\./, '');
  return name.length <= MOST_LENGTH && HOST_NAME.test(name) ? name : '';
}
