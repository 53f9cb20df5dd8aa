import type { Transaction } from '@/lib/db/database';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';
import { english } from '@/lib/text/translate';

const HOUR = 3_600_000;

/** How long each kind of mailed link lasts. */
const LIFETIMES = {
  login: HOUR / 2,
  reset: HOUR,
  register: 24 * HOUR,
  verify: 24 * HOUR,
  'change-email': 24 * HOUR,
  /** In the link that confirms a subscription. It can make an account, but opens none that exists. */
  join: 7 * 24 * HOUR,
  invite: 14 * 24 * HOUR,
  'stop-replies': 365 * 24 * HOUR,
};

export type Purpose = keyof typeof LIFETIMES;

export interface Token {
  purpose: Purpose;
  email: string;
  memberId?: string | null;
  details?: {
    returnTo?: string | null;
    name?: string;
    passwordHash?: string;
    roles?: string[];
    fields?: Record<string, string>;
    commentId?: string;
    /** The entry that they were reading. */
    entryId?: string | null;
    /** Whether they asked for the newsletter too. */
    subscribes?: boolean;
  };
}

export const LINK_IS_SPENT = english('link_spent');

/** Returns the token for the link. Only its hash is stored. */
export async function issueToken(
  transaction: Transaction,
  { purpose, email, memberId, details = {} }: Token,
  token = randomToken(),
): Promise<string> {
  const expiresAt = new Date(Date.now() + LIFETIMES[purpose]);
  await transaction.memberToken.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  await transaction.memberToken.create({
    data: { id: sha256(token), purpose, email, memberId, details: JSON.stringify(details), expiresAt },
  });
  return token;
}

/** Looks at a token without using it, as a GET must: mail scanners follow links. */
export async function peekToken(
  database: Transaction,
  token: string | undefined,
  purposes: Purpose[],
): Promise<Required<Token> | null> {
  const row = await database.memberToken.findFirst({
    where: { id: sha256(token ?? ''), purpose: { in: purposes }, expiresAt: { gt: new Date() } },
  });
  return (
    row && {
      purpose: row.purpose as Purpose,
      email: row.email,
      memberId: row.memberId,
      details: JSON.parse(row.details),
    }
  );
}

/** Of two requests with one token, only the one that deletes its row gets it. */
export async function spendToken(
  transaction: Transaction,
  token: string | undefined,
  purposes: Purpose[],
): Promise<Required<Token> | null> {
  const found = await peekToken(transaction, token, purposes);
  const isOurs =
    found && (await transaction.memberToken.deleteMany({ where: { id: sha256(token ?? '') } })).count === 1;
  return isOurs ? found : null;
}
