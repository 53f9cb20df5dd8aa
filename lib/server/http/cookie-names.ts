export const MEMBER_COOKIE = 'looseleaf.member';
export const PASSWORDS_COOKIE = 'looseleaf.passwords';
export const STAFF_COOKIE = 'looseleaf.staff';
