import { field } from '@/components/fields/build-field';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { Named, SiteOutline } from '@/lib/editing/panel/site-outline';
import { asMap, asText, type ValueMap } from '@/lib/text/values';

export const FIELD_TYPE_NAMES: Record<string, string> = {
  ...{
    text: 'Text',
    textarea: 'Long text',
    markdown: 'Markdown',
    bard: 'Rich text (Bard)',
    code: 'Code',
    slug: 'Slug',
  },
  ...{
    integer: 'Whole number',
    float: 'Number',
    toggle: 'Switch',
    date: 'Date',
    time: 'Time',
    color: 'Colour',
  },
  ...{ select: 'Drop-down', radio: 'Radio buttons', checkboxes: 'Checkboxes', button_group: 'Button group' },
  ...{
    assets: 'Images and files',
    link: 'Link',
    video: 'Video',
    entries: 'Entries',
    terms: 'Terms',
    users: 'Users',
  },
  ...{
    list: 'List',
    array: 'Keys and values',
    table: 'Table',
    grid: 'Rows of fields',
    group: 'Group of fields',
    replicator: 'Page builder',
  },
  ...{
    form: 'Form',
    filter: 'Listing of entries',
    dictionary: 'Dictionary',
    template: 'Template',
    hidden: 'Hidden',
    section: 'Heading',
    spacer: 'Spacer',
  },
};

/** What a form on the site can ask. */
export const FORM_FIELD_TYPE_NAMES: Record<string, string> = {
  ...Object.fromEntries(
    [
      'text',
      'textarea',
      'integer',
      'float',
      'toggle',
      'date',
      'time',
      'select',
      'radio',
      'checkboxes',
      'dictionary',
      'section',
      'spacer',
    ].map((type) => [type, FIELD_TYPE_NAMES[type] ?? type]),
  ),
  files: 'Files',
};

const WIDTHS = [25, 33, 50, 66, 75, 100].map((width) => ({ key: width, value: `${width}%` }));
const HOLDS_NOTHING = ['section', 'spacer'];

/** What can be set on a field of this type, beside its handle. */
export function optionFields(type: string, outline: SiteOutline, typed: ValueMap): FormField[] {
  const chosen = asText(asMap(typed.dictionary).type);
  const settings = Object.entries(outline.dictionaries[chosen ?? ''] ?? {}).map(([handle, config]) =>
    field(handle, asText(config.type) ?? 'text', config),
  );
  const dictionary = {
    ...field('dictionary', 'group'),
    fields: [
      field('type', 'select', {
        display: 'Which',
        required: true,
        options: Object.keys(outline.dictionaries),
      }),
      ...settings,
    ],
  };
  const among = (handle: string, display: string, items: Named[]): FormField =>
    field(handle, 'checkboxes', {
      display,
      inline: true,
      options: items.map((item): ValueMap => ({ key: item.handle, value: item.title })),
    });
  const most = (handle: string): FormField =>
    field(handle, 'integer', { display: 'At most this many', width: 50 });
  const options = field('options', 'array', { instructions: 'The key is stored, and the value is shown.' });
  const text = [
    field('placeholder', 'text', { width: 50 }),
    field('character_limit', 'integer', { width: 50 }),
  ];
  const number = [
    field('min', 'float', { display: 'Least', width: 50 }),
    field('max', 'float', { display: 'Most', width: 50 }),
  ];
  const container = field('container', 'select', {
    options: outline.containers,
    placeholder: 'Beside the entry',
    width: 50,
  });
  const own: Record<string, FormField[]> = {
    ...{
      textarea: text,
      integer: number,
      float: number,
      radio: [options],
      checkboxes: [options],
      button_group: [options],
    },
    text: [
      ...text,
      field('input_type', 'select', {
        display: 'Keyboard',
        options: { email: 'Email', tel: 'Telephone', url: 'Web address' },
        placeholder: 'Text',
        width: 50,
      }),
    ],
    select: [options, field('multiple', 'toggle', { display: 'Several can be chosen' })],
    markdown: [
      field('automatic_line_breaks', 'toggle', {
        display: 'A single newline is a line break',
        default: true,
      }),
    ],
    date: [field('time_enabled', 'toggle', { display: 'With a time' })],
    assets: [container, most('max_files')],
    files: [
      most('max_files'),
      field('max_megabytes', 'float', { display: 'Largest, in MB', placeholder: 5, width: 50 }),
      field('extensions', 'taggable', { display: 'Kinds of file', placeholder: 'Pictures and documents' }),
    ],
    dictionary: [
      dictionary,
      most('max_items'),
      field('placeholder', 'text', { width: 50 }),
      field('default', 'text', { instructions: 'A key.' }),
      field('clearable', 'toggle', { display: 'It can be emptied', default: true }),
    ],
    bard: [container],
    entries: [among('collections', 'From', outline.collections), most('max_items')],
    terms: [among('taxonomies', 'From', outline.taxonomies), most('max_items')],
    users: [most('max_items')],
    grid: [most('max_rows')],
    replicator: [most('max_sets')],
  };
  return [
    ...(type === 'spacer'
      ? []
      : [
          field('instructions', 'text'),
          field('instructions_position', 'select', {
            display: 'Instructions go',
            options: { below: 'Below' },
            placeholder: 'Above',
            width: 50,
          }),
        ]),
    field('width', 'select', { options: WIDTHS, placeholder: '100%', width: 50 }),
    ...(own[type] ?? []),
    ...(HOLDS_NOTHING.includes(type)
      ? []
      : [
          field('required', 'toggle'),
          field('validate', 'taggable', { display: 'Rules', placeholder: 'Such as email, or max:80' }),
        ]),
    field('if', 'array', {
      display: 'Show only when',
      instructions:
        'The key is the short name of another field, and the value what it must hold: yes, not empty, > 3.',
    }),
  ];
}
