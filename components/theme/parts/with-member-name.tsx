import type { ReactNode } from 'react';
import { escapeMarkup } from '@/lib/text/escape-markup';
import type { ThemeProps, Word } from '../theme';

/** Words that name the member. Unlike reading `theme.member.name`, this lets members share the page's rendering. */
export function WithMemberName({ theme, word }: ThemeProps & { word: Word }): ReactNode {
  const slot = theme.member?.nameSlot;
  if (!slot) return <span>{theme.t(word, { name: theme.member?.name ?? '' })}</span>;
  const html = theme.t(word, { name: slot }).split(slot).map(escapeMarkup).join(slot);
  return <span dangerouslySetInnerHTML={{ __html: html }} suppressHydrationWarning />;
}
