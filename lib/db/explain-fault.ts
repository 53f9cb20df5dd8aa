import { errorCode } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';

const DISK_FULL =
  /SQLITE_FULL|database or disk is full|disk I\/O error|ENOSPC|EDQUOT|EFBIG|No space left on device|could not extend file/i;
const AWAY =
  /P1001|P1002|P1017|P2024|ECONNREFUSED|ECONNRESET|EPIPE|Can't reach database|Connection terminated|terminating connection|connection error and is not queryable|Server has closed the connection|database system is (starting up|shutting down)|timeout exceeded when trying to connect/i;

/** Says what is wrong where a fault is the database's or the disk's, and so will pass or can be mended. Null for any other. */
export function explainFault(error: unknown): string | null {
  const text = `${errorCode(error)} ${messageOf(error)}`;
  if (DISK_FULL.test(text))
    return "The server's disk is full or failing, so this was not stored. Try again once its owner has made room.";
  return AWAY.test(text) ? 'The database cannot be reached just now. Try again in a moment.' : null;
}
