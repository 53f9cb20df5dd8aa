import type { Refusal } from '@/lib/site/access/decide';
import type { EntryFacts } from '@/lib/site/access/gate';
import type { Settings } from '@/lib/config/settings';
import type { MemberProfile } from '@/lib/accounts/members/member';
import type { SiteView } from '@/lib/site/site-view';
import { asBoolean, asText } from '@/lib/text/values';
import type { Translate } from '@/lib/text/translate';

export const MAX_COMMENT_LENGTH = 5000;
export const COMMENT_STATUSES = ['pending', 'approved', 'spam', 'deleted'] as const;
export type CommentStatus = (typeof COMMENT_STATUSES)[number];

export type Barred = { outcome: 'no-entry' } | { outcome: 'refused'; refusal: Refusal };

export interface Discussion {
  outcome: 'admitted';
  entry: EntryFacts;
  isOpen: boolean;
}

/** Comments are read and written through their entry's gate. */
export async function discussionOf(
  view: SiteView,
  entryId: string | undefined,
): Promise<Discussion | Barred> {
  const admission = await view.admit(entryId);
  if (admission.access === 'absent' || ('facts' in admission && admission.facts.url === null))
    return { outcome: 'no-entry' };
  if (admission.access !== 'open') return { outcome: 'refused', refusal: admission.refusal };
  const { facts, source } = admission;
  const stated = asText(source.data.comments)?.toLowerCase();
  const isPost =
    view.index.collections.get(facts.collection)?.isDated === true &&
    !facts.placing?.isPage &&
    facts.url !== view.language(facts.language).address;
  const isOpen =
    stated === 'open' ||
    (stated !== 'closed' && (asBoolean(stated) ?? (view.settings.comments.enabled && isPost)));
  return { outcome: 'admitted', entry: facts, isOpen };
}

/** Of the comment that opens a thread. As text it sorts threads oldest first. */
export function threadKey({ id, createdAt }: { id: string; createdAt: Date }): string {
  return `${String(createdAt.getTime()).padStart(15, '0')}${id.replaceAll('-', '')}`;
}

export function firstStatus(
  { comments: { moderation } }: Settings,
  member: MemberProfile | null,
): CommentStatus {
  const isHeld = { all: true, none: false, guests: !member, guests_and_unverified: !member?.isVerified }[
    moderation
  ];
  return isHeld ? 'pending' : 'approved';
}

export function normaliseBody(typed = ''): string {
  return typed
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, '')
    .trim();
}

export function bodyFault(body: string, t: Translate): string | null {
  const length = [...body].length;
  if (length === 0) return t('comment_empty');
  return length > MAX_COMMENT_LENGTH
    ? t('comment_too_long', { most: MAX_COMMENT_LENGTH, count: length })
    : null;
}
