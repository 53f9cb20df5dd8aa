import { field } from '@/components/fields/build-field';
import { fieldsIn } from '@/components/fields/tabbed-fields';
import type { FormField, FormTab } from '@/lib/content/blueprints/form-schema';
import { KEYS } from '@/lib/content/entries/entry-keys';
import type { ValueMap } from '@/lib/text/values';

const TEXT_TYPES = ['markdown', 'bard'];
/** Too wide for the side panel. */
const WIDE_TYPES = [...TEXT_TYPES, 'replicator', 'grid', 'table', 'code', 'group', 'filter'];

export type SearchFields = Record<'title' | 'description' | 'image' | 'canonical', FormField>;

export interface SplitForm {
  title: FormField | undefined;
  text: FormField | undefined;
  /** Below the text, or in its place where an entry has none. */
  below: FormTab[];
  aside: FormTab['sections'];
  search: SearchFields;
  /** Every field, with those that only the editor adds. */
  all: FormField[];
}

/** The title and the text fill the page, and whatever fits goes to the side. */
export function splitForm(tabs: FormTab[], values: ValueMap): SplitForm {
  const declared = fieldsIn(tabs);
  const title = declared.find(({ handle, type }) => handle === 'title' && type === 'text');
  const text = declared.find(({ handle, type }) => handle === 'content' && TEXT_TYPES.includes(type));
  const searchField = (
    keys: readonly string[],
    type: string,
    display: string,
    config: ValueMap = {},
  ): FormField => {
    const known = keys.flatMap((key) => declared.find(({ handle }) => handle === key) ?? []);
    const own = known.find(({ handle }) => handle in values) ?? known[0];
    const made = field(own?.handle ?? keys.find((key) => key in values) ?? keys[0] ?? '', type, {
      display,
      ...config,
    });
    return own ? { ...own, display, width: 100, config: { ...config, ...own.config } } : made;
  };
  const search = {
    title: searchField(KEYS.metaTitle, 'text', 'Meta title'),
    description: searchField(KEYS.metaDescription, 'textarea', 'Meta description'),
    image: searchField(KEYS.socialImage, 'assets', 'Sharing image', { max_files: 1 }),
    canonical: searchField(KEYS.canonicalUrl, 'text', 'Canonical address', {
      placeholder: 'https://…',
      instructions: 'Where it first appeared, if that was elsewhere. Search engines then list that page.',
    }),
  };
  const placed = [title, text, ...Object.values(search)].map((other) => other?.handle);
  const [below, near, far]: [FormTab[], FormTab['sections'], FormTab['sections']] = [[], [], []];
  for (const tab of tabs) {
    const kept: FormTab['sections'] = [];
    for (const section of tab.sections) {
      const fields = section.fields.filter(({ handle }) => !placed.includes(handle));
      const isWide = ({ type }: FormField): boolean => WIDE_TYPES.includes(type);
      if (tab.handle === 'sidebar') near.push({ ...section, fields });
      else if (text && section.fields.includes(text)) {
        kept.push({ ...section, display: null, instructions: null, fields: fields.filter(isWide) });
        near.unshift({ display: null, instructions: null, fields: fields.filter((other) => !isWide(other)) });
      } else if (!text || fields.some(isWide)) kept.push({ ...section, fields });
      else
        far.push({ ...section, fields, display: section.display ?? (tab === tabs[0] ? null : tab.display) });
    }
    below.push({ ...tab, sections: kept });
  }
  const aside = [...near, ...far].filter(({ fields }) => fields.length > 0);
  const all = [...Object.values(search), ...declared];
  return { title, text, below, aside, search, all };
}
