import { describe, expect, test } from 'vitest';
import { isShown, readCondition } from '@/lib/content/blueprints/conditions';
import { makeField } from '@/lib/content/blueprints/make-field';
import { validateFields } from '@/lib/content/blueprints/validate-fields';
import { entryBlueprint } from '@/lib/site/present/entry-blueprint';
import { BLOG, md } from '../support/folder';
import { indexOf } from '../support/site';

const field = (handle, config = {}) => ({ handle, field: config });

function read(blueprint, fieldsets = {}) {
  const files = Object.entries(fieldsets).map(([name, fields]) => [
    `resources/fieldsets/${name}.yaml`,
    { fields },
  ]);
  const { blueprints, problems } = indexOf({
    ...BLOG,
    'resources/blueprints/collections/blog/post.yaml': blueprint,
    ...Object.fromEntries(files),
  });
  return { ...blueprints.get('collections/blog/post'), problems };
}

test.each([
  { tabs: { main: { sections: [{ fields: [field('a', { width: 50 })] }] }, side: { fields: [field('b')] } } },
  { sections: { main: { fields: [field('a', { width: 50 })] }, side: { fields: [field('b')] } } },
  { fields: [field('a', { width: 50 }), field('b')] },
])('the shape %j', (blueprint) => {
  expect(read(blueprint).fields).toMatchObject([
    { handle: 'a', type: 'text', width: 50 },
    { handle: 'b', width: 100 },
  ]);
});

test('imports nest, prefixes add up, and a borrowed field can be overridden', () => {
  const { fields, problems } = read(
    {
      fields: [
        { import: 'outer', prefix: 'x_', config: { y_on: { display: 'Own' } } },
        { handle: 'mine', field: 'parts.inner.text', config: { type: 'markdown' } },
      ],
    },
    {
      outer: [{ import: 'parts.inner', prefix: 'y_' }],
      'parts/inner': { on: { type: 'toggle' }, text: { display: 'Words', if: { on: true } } },
    },
  );
  expect(problems).toEqual([]);
  expect(fields).toMatchObject([
    { handle: 'x_y_on', display: 'Own' },
    { handle: 'x_y_text', condition: { tests: [{ field: 'x_y_on' }] } },
    { handle: 'mine', type: 'markdown', display: 'Words' },
  ]);
});

test('an unknown type or a missing fieldset warns once, and one that imports itself ends', () => {
  const { fields, problems, isOpenEnded } = read(
    {
      fields: [
        field('a', { type: 'seo_pro' }),
        field('b', { type: 'seo_pro' }),
        { import: 'addon::seo' },
        { import: 'addon::seo' },
        { import: 'loop' },
      ],
    },
    {
      loop: [
        field('blocks', {
          type: 'replicator',
          sets: {
            group: {
              sets: { again: { fields: [{ import: 'loop' }, { handle: 'self', field: 'loop.blocks' }] } },
            },
          },
        }),
      ],
    },
  );
  expect([fields.map(({ handle }) => handle), [...fields[2].sets.keys()], isOpenEnded]).toEqual([
    ['a', 'b', 'blocks'],
    ['again'],
    true,
  ]);
  expect(problems.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
});

test('with no blueprint, one is inferred from all the files', () => {
  const index = indexOf({
    ...BLOG,
    'content/collections/blog/a.md': md({ stars: 4, photo: 'a.jpg', _protect: { x: 1 } }),
    'content/collections/blog/b.md': md({ featured: true }),
  });
  expect(entryBlueprint(index, 'blog', {}).fields.map(({ handle, type }) => `${handle} ${type}`)).toEqual([
    'title text',
    'stars integer',
    'photo assets',
    'featured toggle',
  ]);
});

test.each([
  [{ if: { a: 'x' } }, true],
  [{ if: { a: 'not x' } }, false],
  [{ if: { a: 'equals x', n: '> 5' } }, false],
  [{ if_any: { a: 'y', n: '>= 5' } }, true],
  [{ unless: { list: 'contains p' } }, false],
  [{ show_when: { list: 'includes_any z, q' } }, true],
  [{ hide_when: { none: 'empty' } }, false],
  [{ if: { '$root.top': true, '$parent.top': 'isnt empty' } }, true],
  [{ if: { a: 'custom anything' } }, true],
])('the condition %j', (config, expected) => {
  expect(isShown(readCondition(config, ''), [{ a: 'x', n: 5, list: ['p', 'q'] }, { top: 'yes' }])).toBe(
    expected,
  );
});

describe('validation', () => {
  const site = {
    conventions: { timezone: 'UTC', order: null, locale: 'en' },
    hasEntry: (id) => id === 'ok',
    hasUser: () => true,
    isTaken: (_, value) => value === 'taken',
    exists: (_, __, value) => value === 'ok',
  };
  const faults = (type, config, value) =>
    validateFields([makeField('f', type, config)], { f: value, other: 'yes' }, site);

  test.each([
    ...[
      ['required', 'a', ' '],
      ['required_if:other,yes', 'a', ''],
      ['email', 'a@example.com', 'a@'],
      ['url', 'https://example.com', 'example'],
    ],
    ...[
      ['min:2|max:3', '春の旅', 'four'],
      ['numeric|between:1,10', 10, 11],
      ['in:a,b', 'b', 'c'],
      ['not_in:a', 'b', 'a'],
      ['regex:/^(a|b)$/i', 'B', 'c'],
    ],
    ...[
      ['unique_entry_value:{collection}', 'free', 'taken'],
      ['exists:pages,id', 'ok', 'no'],
      ['alpha_dash', 'é-1', 'a b'],
      ['after:2020-01-01', '2021-01-01', '2019-01-01'],
    ],
  ])('%s takes %j and refuses %j', (validate, good, bad) => {
    expect([faults('text', { validate }, good).length, faults('text', { validate }, bad).length]).toEqual([
      0, 1,
    ]);
  });

  test.each([
    ...[
      ['text', {}, 7, ['a']],
      ['slug', {}, 'a-b', 'a b'],
      ['integer', { min: 1 }, '007', 0],
      ['float', {}, '1.50', 'x'],
      ['toggle', {}, 'no', 'maybe'],
    ],
    ...[
      ['select', { options: { a: 'A' } }, 'a', 'b'],
      ['radio', { options: ['a', 'b'] }, 'a', ['a', 'b']],
      ['checkboxes', { options: [{ key: 'a', value: 'A' }] }, ['a'], ['b']],
    ],
    ...[
      ['date', { format: 'd/m/Y' }, '03/04/2024', '31/02/2024'],
      ['time', {}, '18:30', '25:00'],
      ['color', {}, '#fff', 'reddish'],
      ['list', {}, ['a'], [{}]],
    ],
    ...[
      ['table', {}, [{ cells: ['a'] }], 'x'],
      ['grid', { max_rows: 1 }, [{}], [{}, {}]],
      ['group', {}, {}, 'x'],
      ['assets', { max_files: 1 }, 'a.png', ['a.png', 'b.png']],
      ['entries', {}, ['ok'], ['gone']],
    ],
  ])('a %s field %j takes %j and refuses %j', (type, config, good, bad) => {
    expect([faults(type, config, good).length, faults(type, config, bad).length]).toEqual([0, 1]);
  });

  test('a nested fault names its path, a default counts, and a hidden field is not checked', () => {
    const inner = [
      field('name', { required: true }),
      field('size', { required: true, default: 'm' }),
      field('why', { required: true, if: { name: 'x' } }),
    ];
    const { fields } = read({ fields: [field('rows', { type: 'grid', fields: inner })] });
    expect(validateFields(fields, { rows: [{ name: 'a' }, {}] }, site)).toMatchObject([
      { path: ['rows', 'row 2', 'name'], message: 'is required' },
    ]);
  });
});
