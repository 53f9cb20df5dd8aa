/** Whether an address is on one of the hosts that the site lets into an iframe. */
export function isFrameAllowed(address: string, iframeHosts: string[]): boolean {
  const url = URL.canParse(address) ? new URL(address) : null;
  const bare = (host: string): string => host.toLowerCase().replace(/^www\./, '');
  return url?.protocol === 'https:' && iframeHosts.some((host) => bare(host) === bare(url.host));
}
