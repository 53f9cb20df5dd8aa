export const ACCOUNT_STATES = ['verified', 'unverified', 'suspended', 'none'] as const;
export const NEWSLETTER_STATES = ['subscribed', 'pending', 'unsubscribed', 'suppressed', 'none'] as const;
export const PLAN_STATES = ['free', 'paid'] as const;

/** What the list can be filtered by. There are few kinds, so each is counted and indexed by itself. */
export interface Segment {
  account: (typeof ACCOUNT_STATES)[number];
  newsletter: (typeof NEWSLETTER_STATES)[number];
  plan: (typeof PLAN_STATES)[number];
}

export interface SegmentFilter extends Partial<Omit<Segment, 'account'>> {
  /** `member` is any state but `none`. */
  account?: Segment['account'] | 'member';
}

export function segmentName({ account, newsletter, plan }: Segment): string {
  return `${account} ${newsletter} ${plan}`;
}

export function isInSegment(name: string, filter: SegmentFilter): boolean {
  const [account, newsletter, plan] = name.split(' ');
  return (
    (filter.account === 'member' ? account !== 'none' : (filter.account ?? account) === account) &&
    (filter.newsletter ?? newsletter) === newsletter &&
    (filter.plan ?? plan) === plan
  );
}
