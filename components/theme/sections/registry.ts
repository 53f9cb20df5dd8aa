import type { ReactNode } from 'react';
import type { Fields } from '@/lib/content/blueprints/field-value';
import type { ThemeProps } from '../theme';
import { CallToAction, Embed, Gallery, Hero, Quote, Subscribe, Text } from './sections';

export interface SectionProps extends ThemeProps {
  fields: Fields;
  /** What the site's loader for this set fetched, or null. */
  data?: unknown;
}

/** Draws one set of a Replicator or of Bard. Null falls back to showing its text and images plainly. */
export type Section = (props: SectionProps) => ReactNode;

/** The section for a set's handle. To add one, add a line. */
export function sectionFor(handle: string): Section | undefined {
  const sections: [handles: string[], section: Section][] = [
    [['hero', 'banner'], Hero],
    [['text', 'article', 'content', 'markdown', 'rich_text'], Text],
    [['image', 'photo', 'figure', 'gallery', 'images'], Gallery],
    [['quote', 'pull_quote', 'pullquote', 'blockquote', 'testimonial'], Quote],
    [['call_to_action', 'cta'], CallToAction],
    [['subscribe', 'newsletter'], Subscribe],
    [['embed', 'video', 'youtube'], Embed],
  ];
  const name = handle
    .toLowerCase()
    .replaceAll('-', '_')
    .replace(/_(block|section|set)$/, '');
  return sections.find(([handles]) => handles.includes(name))?.[1];
}
