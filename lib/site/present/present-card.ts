import type { EntryFacts, Visible } from '../access/gate';
import type { Field } from '@/lib/content/blueprints/blueprint';
import type { Asset } from '@/lib/content/blueprints/field-value';
import { resolveFields } from '@/lib/content/blueprints/resolve-fields';
import { KEYS } from '@/lib/content/entries/entry-keys';
import { openingSource, shorten } from '@/lib/content/markdown/excerpt';
import { hashedText } from '@/lib/content/markdown/renderer';
import { encodePath } from '@/lib/text/url-path';
import type { ValueMap } from '@/lib/text/values';
import type { SiteView } from '../site-view';
import { entryBlueprint } from './entry-blueprint';
import { imagesOfEntry, namedImages, type ImageReference } from './entry-images';
import { labelLinks } from './entry-labels';
import { Resolver, UnrenderableText, type Observer, type Owner } from './resolver';
import { proseIn, shownFields } from './shown-fields';
import type { EntryCard } from './view-models';

/** A list waits no longer than this for one excerpt. */
const EXCERPT_SECONDS = 2;

export function ownerOf(current: Visible): Owner {
  const { id, file, language, url } = current.facts;
  return { entryId: id, file, language, url, current };
}

export function resolverFor(
  view: SiteView,
  { id, file, language, url }: EntryFacts,
  observer?: Observer,
): Resolver {
  return new Resolver(view, { entryId: id, file, language, url, isBrief: true }, observer);
}

export async function presentCard(
  view: SiteView,
  visible: Visible,
  resolver = resolverFor(view, visible.facts),
): Promise<EntryCard> {
  const { facts } = visible;
  const { id, collection, language, slug, title, status, isProtected } = facts;
  const data = visible.access === 'open' ? visible.source.data : {};
  const { fields } = entryBlueprint(view.index, collection, data);
  const images = visible.access === 'open' ? imagesOfEntry(view.index, facts, data, fields) : [];
  const [hero = null] = await resolveImages(resolver, images.slice(0, 1));
  return {
    ...{ id, collection, language, slug, title, status, isProtected, hero },
    url: facts.url && encodePath(facts.url),
    date: facts.date === null ? null : new Date(facts.date),
    excerpt: await excerptOf(view, visible, fields, resolver),
    ...(await labelLinks(view, facts)),
    lock: visible.access === 'open' ? null : visible.refusal.remedy,
  };
}

export function presentCards(view: SiteView, visibles: Visible[]): Promise<EntryCard[]> {
  return Promise.all(visibles.map((visible) => presentCard(view, visible)));
}

export async function resolveImages(resolver: Resolver, references: ImageReference[]): Promise<Asset[]> {
  const assets = references.map(async ({ address, alt, container }) => {
    const asset = await resolver.asset(address, container);
    return asset?.isImage ? [{ ...asset, alt: alt ?? asset.alt }] : [];
  });
  return (await Promise.all(assets)).flat();
}

export function imagesUnder(
  resolver: Resolver,
  data: ValueMap,
  name: 'gallery' | 'socialImage',
  fields: Field[],
): Promise<Asset[]> {
  return resolveImages(resolver, namedImages(data, KEYS[name], fields));
}

async function excerptOf(
  view: SiteView,
  visible: Visible,
  declared: Field[],
  resolver: Resolver,
): Promise<string | null> {
  const { summary } = visible.facts;
  const body = visible.access === 'open' ? visible.source.body : visible.teaser;
  const isRich = ({ handle, type }: Field): boolean =>
    KEYS.summary.some((key) => key === handle) && (type === 'bard' || type === 'markdown');
  if (summary !== null && (view.index.layout === 'plain' || !declared.some(isRich))) return summary;
  try {
    if (summary !== null)
      return (
        (await resolver.render(hashedText(summary), { syntax: 'markdown' }, EXCERPT_SECONDS)).opening || null
      );
    if (body) {
      const { text, isChosen } = openingSource(body);
      const { opening } = await resolver.render(text, { syntax: 'markdown' }, EXCERPT_SECONDS);
      return (isChosen ? opening : shorten(opening)) || null;
    }
    if (visible.access !== 'open') return null;
    const { collection } = visible.facts;
    const { fields, isOpenEnded } = entryBlueprint(view.index, collection, visible.source.data);
    const resolved = await resolveFields(
      fields,
      visible.source.data,
      resolverFor(view, visible.facts).lookups,
      { inferRest: isOpenEnded },
    );
    return (
      shorten(
        proseIn(shownFields(resolved, view.index.layout)).find(({ opening }) => opening)?.opening ?? '',
      ) || null
    );
  } catch (error) {
    // The entry's own page reports it. A list carries on without the excerpt.
    if (error instanceof UnrenderableText) return null;
    throw error;
  }
}
