import { groupBy } from '@/lib/text/group-by';
import { asMap, asTextList, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { SiteView } from '../site-view';
import { publishedEntries, templateValues, type Published } from './published-entries';

const HOUR_MS = 3_600_000;
const RELATED_POSTS = 10;

/** The same list each time, so that it is hashed once. */
const selections = new WeakMap<Published[], Map<string, Value>>();

/** The value of a variable in the text of this entry, as its tool would have it. */
export async function templateVariable(view: SiteView, entryId: string | null, name: string): Promise<Value> {
  const { generator } = view.index;
  const [root = '', key = ''] = name.split(/\.(.*)/s);
  if (name === 'site.time') return thisHour(view);
  if (root === 'site' && key) return siteVariable(view, key);
  if (root === 'collections' && key)
    return select(view, name, (all) =>
      valuesOf(
        all.filter(({ values }) => key === 'all' || asTextList(asMap(values.data).tags).includes(key)),
      ).reverse(),
    );
  const admission = await view.admit(entryId);
  const page =
    'facts' in admission
      ? templateValues(view, admission.facts, admission.access === 'open' ? admission.source.data : {})
      : {};
  if (name === 'page') return page;
  if (!generator || generator.name === 'jekyll')
    return name === 'jekyll' ? { environment: 'production' } : null;
  if (name === 'config' && generator.name === 'mkdocs') return generator.config;
  const front = asMap(page.data ?? page.meta);
  return (
    own(front, name.toLowerCase()) ??
    own(generator.data, name) ??
    own(asMap(generator.config.extra), name) ??
    null
  );
}

async function siteVariable(view: SiteView, key: string): Promise<Value> {
  const { generator } = view.index;
  const config = generator?.config ?? {};
  const inCollection = (all: Published[], name: string | null): ValueMap[] => {
    const members = valuesOf(all).filter(({ collection }) => collection === name);
    return name === 'posts'
      ? members
      : members.sort((a, b) => String(a.path).localeCompare(String(b.path), 'en'));
  };
  const declared = isMap(config.collections)
    ? Object.keys(config.collections)
    : asTextList(config.collections);
  const collections = [...new Set([...declared, 'posts'])];
  if (collections.includes(key)) return select(view, key, (all) => inCollection(all, key));
  switch (key) {
    // A site is served from the root of its host.
    case 'baseurl':
      return '';
    case 'data':
      return generator?.data ?? {};
    case 'pages':
    case 'html_pages':
      return select(view, 'pages', (all) => inCollection(all, null));
    case 'documents':
      return select(view, key, (all) => valuesOf(all).filter(({ collection }) => collection !== null));
    case 'related_posts':
      return select(view, key, (all) => inCollection(all, 'posts').slice(0, RELATED_POSTS));
    case 'collections':
      return select(view, key, (all) =>
        collections.map((label) => ({
          ...asMap(own(asMap(config.collections), label)),
          label,
          docs: inCollection(all, label),
        })),
      );
    case 'tags':
    case 'categories':
      return select(view, key, (all) =>
        Object.fromEntries(groupBy(inCollection(all, 'posts'), (post) => asTextList(post[key]))),
      );
    default:
      return own(config, key.toLowerCase()) ?? null;
  }
}

async function select(view: SiteView, name: string, choose: (all: Published[]) => Value): Promise<Value> {
  const all = await publishedEntries(view);
  const known = selections.get(all) ?? new Map<string, Value>();
  selections.set(all, known);
  if (!known.has(name)) known.set(name, choose(all));
  return known.get(name) ?? null;
}

function valuesOf(entries: Published[]): ValueMap[] {
  return entries.map(({ values }) => values);
}

function thisHour(view: SiteView): string {
  const start = Math.floor(Date.now() / HOUR_MS) * HOUR_MS;
  view.dependencies.expireAt(start + HOUR_MS);
  return new Date(start).toISOString();
}
