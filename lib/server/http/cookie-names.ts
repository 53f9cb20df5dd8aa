export const MEMBER_COOKIE = 'looseleaf.member';
export const PASSWORDS_COOKIE = 'looseleaf.passwords';
export const STAFF_COOKIE = 'looseleaf.staff';

const OUR_COOKIE = new RegExp(
  `(?:^|[;\\s])(?:${[MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE].join('|').replaceAll('.', '\\.')})\\s*=`,
);

/** Whoever sends none of ours is a guest, whatever other cookies they have. */
export function hasOurCookie(header: string | null | undefined): boolean {
  return OUR_COOKIE.test(header ?? '');
}
