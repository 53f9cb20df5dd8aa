import { OPENING_FLAG, readStatus } from '@/lib/text/read-status';
import type { Access } from '../access';

const PAYWALL = /<!--\s*members-only\s*-->/;
/** A block that is never ended runs to the end of the post. */
const GATED_BLOCK = /<!--\s*kg-gated-block:begin\b(.*?)-->(.*?)(?:<!--\s*kg-gated-block:end\s*-->|$)/gis;

/** Ghost can show a single card to only some readers. One stays only where everyone who gets that far could read it there. */
export function withoutGatedBlocks(markup: string, access: Access): string {
  const paywall = markup.search(PAYWALL);
  const kept = markup.replace(GATED_BLOCK, (_, rule: string, inner: string, at: number) => {
    const segments = /memberSegment:\s*"?([^"\s]*)/i.exec(rule)?.[1]?.split(',') ?? [];
    const isForGuests = readStatus(OPENING_FLAG, /nonMember:\s*"?(\w+)/i.exec(rule)?.[1])?.meaning === 'yes';
    const isBehindGate = access.isGated && at > paywall;
    const isForMembers =
      segments.includes('status:-free') && (access.isForPayers || segments.includes('status:free'));
    if (isBehindGate ? isForMembers : isForGuests) return inner;
    access.note(
      'Cards that Ghost showed to only some readers, which were left out',
      undefined,
      'To bring one back, put it below <!--members-->.',
    );
    return PAYWALL.exec(inner)?.[0] ?? '';
  });
  // In a public post Ghost passes over the paywall card, and here the marker would close it.
  return access.isOpenToAll ? kept.split(PAYWALL).join('') : kept;
}
