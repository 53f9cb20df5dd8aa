import type { Visible } from '../access/gate';
import type { Blueprint } from '@/lib/content/blueprints/blueprint';
import { hasLineBreaks } from '@/lib/content/blueprints/field-types/text-types';
import type { Fields, Prose, ResolvedField } from '@/lib/content/blueprints/field-value';
import { resolveFields } from '@/lib/content/blueprints/resolve-fields';
import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import type { Body } from '@/lib/content/formats/body';
import type { Heading } from '@/lib/content/markdown/rendered';
import { asBoolean, asText } from '@/lib/text/values';
import { runHook } from '../hooks/run-hook';
import type { SiteView } from '../site-view';
import { entryBlueprint } from './entry-blueprint';
import { galleryImages } from './entry-images';
import { imagesUnder, ownerOf, presentCard, resolveImages } from './present-card';
import { Resolver, type Observer } from './resolver';
import { proseIn, shownFields } from './shown-fields';
import type { FullEntry } from './view-models';

const HEADINGS_FOR_CONTENTS = 3;

/** Renders what the gate handed out. Throws UnrenderableText where a text is past the limits. */
export async function presentEntry(
  view: SiteView,
  visible: Visible,
  observer?: Observer,
  page = 1,
): Promise<FullEntry> {
  const { facts } = visible;
  const { data, body } = visible.access === 'open' ? visible.source : { data: {}, body: visible.teaser };
  const resolver = new Resolver(
    view,
    { ...ownerOf(visible), page, isBrief: observer !== undefined },
    observer,
  );
  const blueprint = entryBlueprint(view.index, facts.collection, data);
  // A locked entry gets no fields at all, not even its blueprint's defaults.
  const declared = visible.access === 'open' ? blueprint.fields : [];
  const [card, stored, bodyField, gallery, [socialImage]] = await Promise.all([
    presentCard(view, visible, resolver),
    resolveFields(declared, body ? { ...data, content: null } : data, resolver.lookups, {
      inferRest: blueprint.isOpenEnded,
    }),
    body && presentBody(view, body, blueprint, facts.title, resolver),
    resolveImages(
      resolver,
      visible.access === 'open' ? galleryImages(view.index, facts, data, declared) : [],
    ),
    imagesUnder(resolver, data, 'socialImage', declared),
  ]);
  const all = bodyField ? withBody(stored, bodyField, blueprint) : stored;
  const { content, ...fields } = all;
  const shown = shownFields(all, view.index.layout);
  const prose = proseIn(shown);
  const words = prose.reduce((sum, text) => sum + text.words, 0);
  const entry: FullEntry = {
    ...card,
    blueprint: blueprint.handle,
    subtitle: asText(findValue(data, KEYS.subtitle)),
    // A summary in rich text is already among the fields shown.
    summary: KEYS.summary.some((key) => shown.some((field) => field === all[key]))
      ? null
      : facts.summary && card.excerpt,
    updatedAt: facts.updatedAt === null ? null : new Date(facts.updatedAt),
    template: facts.template,
    content: content?.kind === 'blocks' ? content.blocks : [],
    fields,
    shown,
    contents: tableOfContents(prose, asBoolean(findValue(data, ['toc']))),
    readingMinutes: Math.max(Math.ceil(words / view.settings.blog.words_per_minute), 1),
    gallery,
    searchKeys: facts.searchKeys,
    socialImage: socialImage ?? card.hero ?? prose.find(({ firstImage }) => firstImage)?.firstImage ?? null,
  };
  return (await runHook(view, 'augmented', { kind: 'entry' as const, entry })).entry;
}

async function presentBody(
  view: SiteView,
  body: Body,
  blueprint: Blueprint,
  title: string,
  resolver: Resolver,
): Promise<ResolvedField> {
  const field = blueprint.fields.find(({ handle }) => handle === 'content');
  const prose = await resolver.prose(
    { hash: body.hash, read: () => body.bytes.toString() },
    {
      syntax:
        field?.type === 'bard' && /^\s*</.test(body.bytes.toString('utf8', 0, 100)) ? 'html' : 'markdown',
      lineBreaks: view.index.layout === 'structured' && hasLineBreaks(field),
      title,
    },
    body.file,
  );
  return {
    kind: 'blocks',
    blocks: [{ kind: 'prose', ...prose }],
    type: 'markdown',
    label: field?.display ?? 'Content',
    show: true,
  };
}

/** Puts the body where the blueprint has `content`, or else first. */
function withBody(fields: Fields, content: ResolvedField, blueprint: Blueprint): Fields {
  const position = blueprint.fields.findIndex(({ handle }) => handle === 'content');
  const earlier = new Set(blueprint.fields.slice(0, Math.max(position, 0)).map(({ handle }) => handle));
  return {
    ...Object.fromEntries(Object.entries(fields).filter(([handle]) => earlier.has(handle))),
    content,
    ...fields,
  };
}

/** The two highest levels of heading. `wanted` is the entry's `toc` key. */
function tableOfContents(prose: Prose[], wanted: boolean | null): Heading[] {
  const headings = prose.flatMap((text) => text.headings);
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  const upper = headings
    .filter(({ depth }) => depth <= top + 1)
    .map((heading) => ({ ...heading, depth: heading.depth - top + 1 }));
  return (wanted ?? (upper.length >= HEADINGS_FOR_CONTENTS || prose.some((text) => text.wantsContents)))
    ? upper
    : [];
}
