import type { Blueprint } from '@/lib/content/blueprints/blueprint';
import type { SiteFacts } from '@/lib/content/blueprints/field-types/field-type';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import { validateFields, type FieldFault } from '@/lib/content/blueprints/validate-fields';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { didYouMean, nearMatch } from '@/lib/text/near-match';
import { warningAt, type Problem } from '@/lib/text/problem';
import { asNumber, asText, type ValueMap } from '@/lib/text/values';
import { isUsableStatus } from '../pages/entry-response';
import { declaredBlueprint } from '../present/entry-blueprint';
import type { SiteView } from '../site-view';
import { siteFacts } from './site-facts';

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

/** What would be wrong, by its blueprint, with an entry that had these values over those that it has. */
export function blueprintFaults(
  index: ContentIndex,
  collection: string,
  id: string | null,
  changed: ValueMap,
  language = index.collections.get(collection)?.languages[0] ?? '',
): { key: string; message: string }[] {
  const entry = index.byId.get(id ?? '') ?? null;
  const values = { ...entry?.source.data, ...changed };
  const fields = declaredBlueprint(index, `collections/${collection}`, values)?.fields ?? [];
  const place = entry ?? { collection, language, parentId: null };
  return validateFields(fields, values, siteFacts(index)(place)).map((fault) => ({
    key: fault.path[0]?.toLowerCase() ?? '',
    message: describe(fault),
  }));
}

/** Values that break their blueprint, and keys that look misspelt. The pages are served all the same. */
export function checkFields({ index }: SiteView): Problem[] {
  const factsFor = siteFacts(index);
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
  return validateFields(blueprint?.fields ?? [], values, facts).map((fault) =>
    warningAt(file, lines[fault.path[0]?.toLowerCase() ?? ''], describe(fault)),
  );
}

function describe({ path, message }: FieldFault): string {
  return `By its blueprint, "${path.join(' › ')}" ${message}${/[.?]$/.test(message) ? '' : '.'}`;
}
