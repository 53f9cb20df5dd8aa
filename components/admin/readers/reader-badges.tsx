import type { ReactNode } from 'react';
import type { Segment } from '@/lib/readers/segments';
import type { OutputOf } from '../api/client';
import { Badge, type Tone } from '../ui/notice';

export const NEWSLETTER_NAMES: Record<Segment['newsletter'], [name: string, tone: Tone]> = {
  subscribed: ['Subscribed', 'good'],
  pending: ['Not confirmed', 'warn'],
  unsubscribed: ['Left', 'plain'],
  suppressed: ['Suppressed', 'bad'],
  none: ['Never subscribed', 'plain'],
};

export const ACCOUNT_NAMES: Record<Segment['account'], string> = {
  verified: 'Verified',
  unverified: 'Unverified',
  suspended: 'Suspended',
  none: 'No account',
};

export type ListedReader = OutputOf<'readers/list'>['items'][number];

export function readerHref(email: string): string {
  return `/readers/reader?${new URLSearchParams({ email })}`;
}

/** Only what sets a reader apart. */
export function ReaderBadges({ reader: { tier, account, newsletter } }: { reader: ListedReader }): ReactNode {
  const [name, tone] = NEWSLETTER_NAMES[newsletter];
  return (
    <>
      {tier && <Badge tone="info">{tier.title}</Badge>}
      {account === 'suspended' && <Badge tone="bad">Suspended</Badge>}
      {account === 'unverified' && <Badge tone="warn">Unverified</Badge>}
      {account === 'verified' && <Badge tone="plain">Member</Badge>}
      {newsletter !== 'none' && <Badge tone={tone}>{name}</Badge>}
    </>
  );
}
