import type { Blueprint } from '@/lib/blueprints/blueprint';
import type { SiteFacts } from '@/lib/blueprints/field-types/field-type';
import { blueprintsIn } from '@/lib/blueprints/read-blueprints';
import { validateFields } from '@/lib/blueprints/validate-fields';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { groupBy } from '@/lib/text/group-by';
import { didYouMean, nearMatch } from '@/lib/text/near-match';
import { warningAt, type Problem } from '@/lib/text/problem';
import { asNumber, asText, asTextList, own, type ValueMap } from '@/lib/text/values';
import { isUsableStatus } from '../pages/entry-response';
import { declaredBlueprint } from '../present/entry-blueprint';
import type { SiteView } from '../site-view';

const KEYS_WE_ACT_ON = [
  ...[
    'title',
    'subtitle',
    'summary',
    'description',
    'author',
    'authors',
    'tags',
    'category',
    'categories',
    'date',
    'slug',
  ],
  ...[
    'published',
    'draft',
    'protect',
    '_protect',
    'aliases',
    'permalink',
    'template',
    'blueprint',
    'redirect',
    'comments',
    'gallery',
  ],
];
/** Ordinary keys that happen to be a slip away from one of ours. */
const INNOCENT_KEYS = [
  'project',
  'projects',
  'product',
  'data',
  'dates',
  'rate',
  'state',
  'tag',
  'alias',
  'publisher',
  'comment',
  'tile',
  'titles',
  'content',
  'contents',
];

/** Values that break their blueprint, and keys that look misspelt. The pages are served all the same. */
export function checkFields({ index }: SiteView): Problem[] {
  const lookups = new Map<string, Map<string, Entry[]>>();
  const entriesWith = (collection: string, handle: string, value: string): Entry[] => {
    const key = `${collection}/${handle}`;
    const valuesOf = (entry: Entry): string[] =>
      handle === 'id' || handle === 'slug'
        ? [entry[handle]]
        : asTextList(own(entry.source.data, handle.toLowerCase()));
    if (!lookups.has(key))
      lookups.set(
        key,
        groupBy(
          index.entries.filter((entry) => entry.collection === collection),
          valuesOf,
        ),
      );
    return lookups.get(key)?.get(value) ?? [];
  };
  const factsFor = (entry: Entry | null): SiteFacts => ({
    conventions: index.conventions,
    hasEntry: (id) => index.byId.has(id),
    // Many repositories leave their users out.
    hasUser: (id) => index.userNames.size === 0 || index.userNames.has(id),
    isTaken: (handle, value) =>
      entry !== null &&
      entriesWith(entry.collection, handle, value).some(
        (other) => other !== entry && other.language === entry.language && other.parentId === entry.parentId,
      ),
    exists: (source, handle, value) => {
      const terms = index.taxonomies.get(source)?.termFiles;
      return terms
        ? terms.has(value)
        : !index.collections.has(source) || entriesWith(source, handle, value).length > 0;
    },
  });

  return [
    ...index.entries.flatMap((entry) => checkEntry(index, entry, factsFor(entry))),
    ...[...index.taxonomies.values()].flatMap(({ handle, termFiles }) =>
      [...termFiles].flatMap(([slug, { file, lines, data }]) =>
        faults(
          declaredBlueprint(index, `taxonomies/${handle}`, data),
          { slug, ...data },
          factsFor(null),
          file,
          lines,
        ),
      ),
    ),
    ...index.globals.flatMap(({ handle, file, values }) =>
      [...values.values()].flatMap((data) =>
        faults(index.blueprints.get(`globals/${handle}`), data, factsFor(null), file, {}),
      ),
    ),
  ];
}

function checkEntry(index: ContentIndex, entry: Entry, facts: SiteFacts): Problem[] {
  const {
    file,
    source: { data, lines, body },
  } = entry;
  const blueprint = declaredBlueprint(index, `collections/${entry.collection}`, data);
  // These three live in the file's name or below its front matter.
  const values: ValueMap = { ...data, slug: entry.slug, ...(body && { content: body.bytes.toString() }) };
  if (index.collections.get(entry.collection)?.isDated && entry.date !== null)
    values.date = new Date(entry.date).toISOString();
  const problems = faults(blueprint, values, facts, file, lines);

  const named = asText(data.blueprint);
  const offered = blueprintsIn(index.blueprints, `collections/${entry.collection}`).map(
    ({ handle }) => handle,
  );
  if (named && blueprint && named !== 'default' && !named.startsWith(blueprint.handle.slice(0, -1))) {
    problems.push(
      warningAt(
        file,
        lines.blueprint,
        `There is no blueprint "${named}", so "${blueprint.handle}" is used.${didYouMean(named, offered) || ' Correct the name.'}`,
      ),
    );
  }
  if ('_response' in data && !isUsableStatus(asNumber(data._response))) {
    problems.push(
      warningAt(
        file,
        lines._response,
        '"_response" is not a status that a page can have. Use one such as 404 or 410.',
      ),
    );
  }
  const known = [
    ...KEYS_WE_ACT_ON,
    ...(blueprint?.fields.map(({ handle }) => handle.toLowerCase()) ?? []),
    ...Object.keys(entry.terms),
  ];
  for (const key of Object.keys(lines).filter(
    (name) => !known.includes(name) && !INNOCENT_KEYS.includes(name),
  )) {
    const meant = nearMatch(
      key,
      known.filter((name) => !(name in data)),
    );
    if (meant) problems.push(warningAt(file, lines[key], `"${key}" has no effect. Did you mean "${meant}"?`));
  }
  return problems;
}

function faults(
  blueprint: Blueprint | undefined,
  values: ValueMap,
  facts: SiteFacts,
  file: string,
  lines: Record<string, number>,
): Problem[] {
  return validateFields(blueprint?.fields ?? [], values, facts).map(({ path, message }) =>
    warningAt(
      file,
      lines[path[0]?.toLowerCase() ?? ''],
      `By its blueprint, "${path.join(' › ')}" ${message}${/[.?]$/.test(message) ? '' : '.'}`,
    ),
  );
}
