import type { EntryFacts } from '@/lib/site/access/gate';
import type { Field } from '@/lib/content/blueprints/blueprint';
import { fieldsOfTabs, tabOf, type FormTab } from '@/lib/content/blueprints/form-schema';
import { inferFields } from '@/lib/content/blueprints/infer-fields';
import { makeField } from '@/lib/content/blueprints/make-field';
import { breaksLines } from '@/lib/site/rendering/dialect-of';
import type { ContentIndex } from '@/lib/content/content-index';
import { findKey, KEYS, termKeys } from '@/lib/content/entries/entry-keys';
import { declaredBlueprint, entryBlueprint } from '@/lib/site/present/entry-blueprint';
import { readAudience } from '@/lib/text/audience';
import { titleFromSlug } from '@/lib/text/slug';
import { asText, isBlank, type ValueMap } from '@/lib/text/values';

/** Publishing and the trash decide the first three, and the others tie the file to its rows and its original. */
export const FIXED_KEYS = ['published', 'draft', 'deleted_at', 'id', 'origin'];
/** The tree decides `parent`, and `protect` gets a field of its own. */
const NOT_IN_FORM = [...FIXED_KEYS, 'parent', 'protect', '_protect'];
const LONG_TYPES = ['markdown', 'bard', 'replicator', 'grid', 'table', 'code', 'group'];
const IN_SIDEBAR = ['slug', 'date'];

/** The blueprint's tabs, with a field added for everything that an entry has whether or not it is listed. */
export function entryForm(index: ContentIndex, facts: EntryFacts, data: ValueMap): FormTab<Field>[] {
  const collection = index.collections.get(facts.collection);
  const declared = declaredBlueprint(index, `collections/${facts.collection}`, data);
  const taxonomies = collection?.taxonomies ?? [];
  const asTerms = (field: Field): Field => {
    const taxonomy = taxonomies.find((handle) => termKeys(handle).includes(field.handle.toLowerCase()));
    return taxonomy && !declared ? makeField(field.handle, 'terms', { taxonomies: [taxonomy] }) : field;
  };
  const isMailed = index.settings.newsletter.collections.includes(facts.collection);
  const isLeftOut = (handle: string): boolean =>
    NOT_IN_FORM.includes(handle) || (handle === 'newsletter' && isMailed && !declared);
  const tabs = (declared?.tabs ?? inferredTabs(index, facts, data)).map((tab) => ({
    ...tab,
    sections: tab.sections.map((section) => ({
      ...section,
      fields: section.fields.filter(({ handle }) => !isLeftOut(handle.toLowerCase())).map(asTerms),
    })),
  }));
  const listed = fieldsOfTabs(tabs).map(({ handle }) => handle.toLowerCase());
  const unlessListed = (keys: readonly string[], type: string, config: ValueMap = {}): Field[] =>
    keys.some((key) => listed.includes(key))
      ? []
      : [makeField(keys.find((key) => key in data) ?? keys[0] ?? '', type, config)];

  const [first] = (tabs.find(({ handle }) => handle !== 'sidebar') ?? addTab(tabs, 'main')).sections;
  first?.fields.unshift(...unlessListed(['title'], 'text'));
  if (!isBlank(data.content) && !listed.includes('content'))
    first?.fields.push(...inferFields({ content: data.content }));

  const sidebar = tabs.find(({ handle }) => handle === 'sidebar') ?? addTab(tabs, 'sidebar');
  sidebar.sections[0]?.fields.unshift(
    ...unlessListed(['slug'], 'slug', { instructions: 'The old address will lead to the new one.' }),
    ...(collection?.isDated
      ? unlessListed([dateKey(index, data)], 'date', { display: 'Date', time_enabled: true })
      : []),
    ...taxonomies.flatMap((handle) =>
      unlessListed(termKeys(handle), 'terms', {
        display: index.taxonomies.get(handle)?.title ?? handle,
        taxonomies: [handle],
      }),
    ),
  );
  sidebar.sections.push({
    display: null,
    instructions: null,
    fields: [
      ...(declared ? [] : unlessListed(KEYS.hero, 'assets', { max_files: 1 })),
      ...unlessListed(KEYS.gallery, 'assets'),
      ...(index.forms.size > 0 ? unlessListed(['form'], 'form', { display: 'Form below the text' }) : []),
      protectionField(index, facts, data),
      ...(isMailed ? unlessListed(['newsletter'], ...mailChoice(index, data)) : []),
    ],
  });
  return tabs;
}

/** The key that an entry's date is edited under. */
export function dateKey({ layout }: ContentIndex, data: ValueMap): string {
  return (layout === 'plain' && findKey(data, [...KEYS.publishTime, ...KEYS.date])?.key) || 'date';
}

function addTab(tabs: FormTab<Field>[], handle: string): FormTab<Field> {
  const tab = tabOf<Field>(handle, titleFromSlug(handle), []);
  tabs.push(tab);
  return tab;
}

/** Text goes in the middle and short values at the side. Keys that only other files have go on a tab of their own. */
function inferredTabs(index: ContentIndex, facts: EntryFacts, data: ValueMap): FormTab<Field>[] {
  const own = inferFields(data).filter(({ handle }) => handle !== 'title' && !IN_SIDEBAR.includes(handle));
  const isSummary = ({ handle }: Field): boolean => KEYS.summary.some((key) => key === handle);
  const content =
    typeof data.content === 'object' && data.content
      ? own.filter(({ handle }) => handle === 'content')
      : [
          makeField('content', 'markdown', {
            automatic_line_breaks: index.layout === 'structured' || breaksLines(index.generator),
          }),
        ];
  const rest = own.filter((field) => field.handle !== 'content' && !isSummary(field));
  const summary = makeField(own.find(isSummary)?.handle ?? 'summary', 'textarea');
  const taken = [
    'title',
    'content',
    ...IN_SIDEBAR,
    ...KEYS.summary,
    ...KEYS.hero,
    ...KEYS.gallery,
    ...KEYS.tags,
    ...KEYS.categories,
  ];
  const others = entryBlueprint(index, facts.collection, data).fields.filter(
    ({ handle }) => !taken.includes(handle) && !own.some((field) => field.handle === handle),
  );
  const isLong = ({ type }: Field): boolean => LONG_TYPES.includes(type);
  return [
    tabOf('main', 'Main', [...content, summary, ...rest.filter(isLong)]),
    tabOf(
      'sidebar',
      'Sidebar',
      rest.filter((field) => !isLong(field)),
    ),
    ...(others.length > 0 ? [tabOf('more', 'More fields', others)] : []),
  ];
}

/** Yes or no, and where some readers pay, to whom. */
function mailChoice({ settings }: ContentIndex, data: ValueMap): [type: string, config: ValueMap] {
  const display = 'Email it when it goes live';
  if (Object.keys(settings.tiers).length === 0 && readAudience(data.newsletter) === 'all')
    return ['toggle', { display, default: true }];
  const options = {
    true: 'To all subscribers',
    free: 'To free subscribers',
    paid: 'To paying subscribers',
    false: 'No',
  };
  return [
    'select',
    {
      display,
      options: { ...options, ...(data.newsletter === 'all' && { all: options.true }) },
      default: 'true',
    },
  ];
}

function protectionField(
  { settings, collections }: ContentIndex,
  { collection }: EntryFacts,
  data: ValueMap,
): Field {
  const inherited = asText(collections.get(collection)?.inject.protect) ?? settings.protect.default;
  const options = {
    ...Object.fromEntries(
      [...Object.keys(settings.protect.schemes), asText(data.protect) ?? []]
        .flat()
        .map((name) => [name, titleFromSlug(name)]),
    ),
    logged_in: 'Members',
    logged_in_verified: 'Members with a verified email',
    ...((Object.keys(settings.tiers).length > 0 || data.protect === 'paid') && { paid: 'Paying members' }),
  };
  return makeField('protect', 'select', {
    display: 'Who can read it',
    options,
    placeholder: inherited ? `As the others: ${titleFromSlug(inherited)}` : 'Everyone',
    instructions: data._protect ? 'Its file has rules of its own too, which also apply.' : null,
  });
}
