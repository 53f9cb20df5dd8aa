import { errorCode } from '@/lib/config/user-error';
import { isOverloaded } from '@/lib/config/work-queue';
import { messageOf } from '@/lib/text/problem';
import { english, type Translate } from '@/lib/text/translate';

const DISK_FULL =
  /SQLITE_FULL|database or disk is full|disk I\/O error|ENOSPC|EDQUOT|EFBIG|No space left on device|could not extend file/i;
const AWAY =
  /P1001|P1002|P1017|P2024|ECONNREFUSED|ECONNRESET|EPIPE|Can't reach database|Connection terminated|terminating connection|connection error and is not queryable|Server has closed the connection|database system is (starting up|shutting down|in recovery mode)|not (yet |currently )?accepting connections|too many (clients|connections)|remaining connection slots|timeout exceeded when trying to connect/i;

/** Says what is wrong where a fault is the database's, the disk's or the load's, and so will pass or can be fixed. Null for any other. */
export function explainFault(error: unknown, t: Translate = english): string | null {
  if (isOverloaded(error)) return t('request_busy');
  const text = `${errorCode(error)} ${messageOf(error)}`;
  if (DISK_FULL.test(text)) return t('request_disk_full');
  return AWAY.test(text) ? t('request_database_away') : null;
}

const UNKNOWN_AUTHORITY = /self.signed|UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/i;

/** What to do about a connection to PostgreSQL that could not be made. */
export function connectionRemedy(error: unknown): string {
  const text = `${errorCode(error)} ${messageOf(error)}`;
  if (UNKNOWN_AUTHORITY.test(text))
    return (
      "Its certificate is from an authority that Node does not know. Add sslrootcert=<the file of your host's authority> " +
      'to DATABASE_URL, or add uselibpqcompat=true, with which sslmode=require encrypts but checks no certificate.'
    );
  if (text.includes('ERR_TLS_CERT_ALTNAME_INVALID'))
    return 'Use the name that its certificate has, or add uselibpqcompat=true&sslmode=verify-ca beside sslrootcert in DATABASE_URL.';
  if (errorCode(error) === 'ENOENT')
    return 'Check the files that DATABASE_URL names, such as its sslrootcert.';
  return 'Check that it is running and that DATABASE_URL is right.';
}
