/**
 * Why a message was not taken:
 * - `no-mailbox`: the recipient's own code says that the address is dead.
 * - `refused`: final for this message, for a reason that may or may not be the recipient's.
 * - `sender`: a fault of our address, our log-in or the server itself, which may be fixed.
 * - `daily-limit` and `rate-limit`: the server has had enough from us for now.
 * - `later`: any other passing fault.
 * - `unknown`: the connection was lost after the message had begun, so it may have arrived.
 */
export type Failure =
  'no-mailbox' | 'refused' | 'sender' | 'daily-limit' | 'rate-limit' | 'later' | 'unknown';

export interface SmtpError {
  responseCode?: number;
  command?: string;
  response?: string;
}

/** Of RFC 3463: no such mailbox or system, a malformed address, moved, disabled. */
const DEAD_MAILBOX = ['5.1.1', '5.1.2', '5.1.3', '5.1.6', '5.2.1'];
const ABOUT_THE_SENDER =
  /\bsender\b|\bfrom address|\bmail from\b|\brelay(ing| access| not| denied)|\bto relay\b|authenticat|(block|black|deny) ?list|spamhaus/i;
const DAILY_LIMIT =
  /\b(daily|hourly|monthly|sending|per (day|hour))\b.{0,40}\b(limit|quota)|\b(limit|quota|exceeded)\b.{0,60}\b(per (day|hour)|today|24 hours)/i;
const RATE_LIMIT = /\b(rate|throttl\w*|too (many|much) (messages|e?mails?|connections))\b|\bratelimit/i;
const PASSING = /\btry (again )?later\b|\btry again\b|\btemporar/i;

export function classifyFailure(
  { responseCode, command = '', response = '' }: SmtpError,
  hadBegun: boolean,
): Failure {
  if (!responseCode) return hadBegun ? 'unknown' : 'later';
  const status =
    /^\d{3}[ -]#?([45]\.\d{1,3}\.\d{1,3})\b/.exec(response)?.[1] ??
    /\(#([45]\.\d\.\d+)\)/.exec(response)?.[1] ??
    '';
  // A reply repeats the address, which can hold any word.
  const words = response.replace(/\S+@\S+/g, '');
  const isAboutMailbox = /^\d\.2\.[12]$/.test(status);
  if (status === '5.4.5' || (!isAboutMailbox && DAILY_LIMIT.test(words))) return 'daily-limit';
  if (RATE_LIMIT.test(words)) return isAboutMailbox ? 'later' : 'rate-limit';
  if (responseCode < 500) return 'later';
  // A server often objects to the sender only once a recipient is named, and may use a recipient's code for it.
  if (!/^(RCPT|DATA)/.test(command) || responseCode === 530 || ABOUT_THE_SENDER.test(words)) return 'sender';
  if (DEAD_MAILBOX.includes(status) && !/\blater\b|\btemporar/i.test(words)) return 'no-mailbox';
  const isOurs = ['5.1.7', '5.1.8'].includes(status) || (status.startsWith('5.7.') && command !== 'DATA');
  return isOurs || PASSING.test(words) ? 'sender' : 'refused';
}
