import type { Audience } from '@/lib/text/audience';
import type { OutputOf } from '../api/client';
import type { Entry } from './use-editing';

export type Outlook = OutputOf<'entries/outlook'>;

const DAY = 86_400_000;

/** Why publishing will mail nobody; null where it can. */
export function whyNoMail(entry: Entry, outlook: Outlook, isOld: boolean): string | null {
  const reasons: [applies: boolean, reason: string][] = [
    [entry.status === 'published' || outlook.isMailDecided, 'a post is emailed only when it first goes live'],
    [outlook.audience === null, 'its settings say so'],
    [entry.isTranslation, 'it is a translation'],
    [!outlook.isListed, 'it is left out of lists'],
    [outlook.audiences.all === 0, 'there are no subscribers yet'],
    [isOld, 'its date is more than a day ago'],
  ];
  return reasons.find(([applies]) => applies)?.[1] ?? null;
}

export function audienceOptions({ all, free, paid }: Outlook['audiences']): Record<Audience, string> {
  const count = (number: number): string => number.toLocaleString('en');
  return { all: `All (${count(all)})`, free: `Free (${count(free)})`, paid: `Paying (${count(paid)})` };
}

/** `rule` is the name of the protection that was chosen, if any was. */
export function readersInWords({ isPublic, hasMarker }: Outlook, rule: string | undefined): string {
  if (isPublic) return 'Everyone can read it.';
  if (hasMarker) return `What is below the divider is for ${rule?.toLowerCase() ?? 'members'}.`;
  return rule ? `Only for: ${rule}.` : 'It is protected, so not everyone can read it.';
}

export function tomorrow(): number {
  return Date.now() + DAY;
}
