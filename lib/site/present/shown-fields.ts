import type { Fields, Prose, ResolvedField } from '@/lib/content/blueprints/field-value';
import { KEYS } from '@/lib/content/entries/entry-keys';
import type { Layout } from '@/lib/content/files/layout';
import { isKeptOffPages } from './private-keys';

/** Handles that suggest something for machines, not for readers. */
const FOR_MACHINES =
  /(^|_)(seo|meta|og|twitter|schema|json|ld|sitemap|robots|canonical|scripts?|css|class(es)?)(_|$)/i;
const { summary: SUMMARIES, subtitle: SUBTITLES, ...OTHER_KEYS } = KEYS;
const SHOWN_ELSEWHERE = ['slug', 'parent', ...Object.values(OTHER_KEYS).flat()];
const SENTENCE = /^(\S+\s+){7}\S/;
const LONG_KINDS = ['blocks', 'grid', 'table', 'video', 'code'];
const SHORT_TYPES = ['text', 'list', 'link', 'assets', 'array', 'group', 'entries', 'date'];

/** Short text that sets how a section looks, rather than saying anything. */
export const LOOKS =
  /(^|_)(style|variant|theme|layout|size|width|height|align(ment)?|position|colou?r|background|bg|icon|anchor|spacing|padding|margin|mode|lang(uage)?|id|target)(_|$)/i;

/** The fields of a set or a row that say something to a reader. */
export function readableFields(fields: Fields): [handle: string, field: ResolvedField][] {
  return Object.entries(fields).filter(
    ([handle, { show, kind, type }]) =>
      show ??
      !(
        isBackstage(handle) ||
        ['toggle', 'options', 'number', 'unknown'].includes(kind) ||
        ['color', 'template', 'slug'].includes(type) ||
        (kind === 'text' && LOOKS.test(handle))
      ),
  );
}

export function isBackstage(handle: string): boolean {
  return FOR_MACHINES.test(handle) || isKeptOffPages(handle);
}

/**
 * Which fields the default templates put on an entry's page, since the old site's templates are not there to say.
 * Long text always shows, and short fields only on a page that would otherwise be empty. `show` overrules both.
 */
export function shownFields(fields: Fields, layout: Layout): ResolvedField[] {
  const all = Object.entries(fields);
  const inHeader = [SUMMARIES, SUBTITLES].map((keys) => keys.find((key) => fields[key]?.kind === 'text'));
  const elsewhere = new Set([...SHOWN_ELSEWHERE, ...inHeader]);
  const pick = (suits: (field: ResolvedField) => boolean): ResolvedField[] =>
    all
      .filter(([handle, field]) => {
        const isFree =
          !isBackstage(handle) && (!elsewhere.has(handle.toLowerCase()) || field.kind === 'blocks');
        return (
          field.show ??
          (handle === 'content' ||
            field.kind === 'form' ||
            field.kind === 'listing' ||
            (layout === 'structured' && isFree && suits(field)))
        );
      })
      .map(([, field]) => field);
  const long = pick(isLong);
  return long.length > 0 ? long : pick(({ type }) => SHORT_TYPES.includes(type));
}

function isLong(field: ResolvedField): boolean {
  return (
    LONG_KINDS.includes(field.kind) ||
    field.type === 'textarea' ||
    (field.kind === 'text' && SENTENCE.test(field.text)) ||
    (field.kind === 'group' && Object.values(field.fields).some(isLong))
  );
}

/** All the rendered text in these fields, however deep, in order. */
export function proseIn(fields: ResolvedField[]): Prose[] {
  const within = (inner: Fields): Prose[] =>
    proseIn(
      Object.entries(inner).flatMap(([handle, field]) => ((field.show ?? !isBackstage(handle)) ? field : [])),
    );
  return fields.flatMap((field) => {
    if (field.kind === 'blocks')
      return field.blocks.flatMap((block) => (block.kind === 'prose' ? block : within(block.fields)));
    if (field.kind === 'grid') return field.rows.flatMap(within);
    return field.kind === 'group' ? within(field.fields) : [];
  });
}
