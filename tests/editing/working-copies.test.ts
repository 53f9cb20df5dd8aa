import { expect, test } from 'vitest';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { saveCopy } from '@/lib/editing/publishing/save-entry';
import { BLOG, md } from '../support/folder';
import { panelOf } from '../support/panel';
import { check, openSite } from '../support/site';

test.each([true, false])(
  'a text too large to be served is refused at the save (published: %s)',
  async (published) => {
    const file = md({ id: 'a', title: 'A', published });
    const opened = await openSite({ 'a.md': file });
    const editor = await panelOf(opened, 'editor');
    await expect(editor.edit('a', { content: 'Some words.\n'.repeat(393_216) })).rejects.toThrow(
      /4\.5 MB.*under 4 MB/,
    );
    expect([opened.folder.read('a.md').toString(), await opened.database.workingCopy.count()]).toEqual([
      file,
      0,
    ]);
  },
);

test("of two servers that make an entry's first working copy at once, one gets a conflict", async () => {
  const { site, openAgain } = await openSite({ 'a.md': md('id: a\ntitle: A') });
  const sites = [site, await openAgain()];
  const states = await Promise.all(sites.map((one) => editorState(one, 'a')));
  const save = (at) => saveCopy(sites[at], states[at], { ...states[at].values, title: `By ${at}` }, null);
  expect([await save(0), await save(1), (await editorState(sites[1], 'a')).values.title]).toEqual([
    'saved',
    'conflict',
    'By 0',
  ]);
});

test.each([true, false])('only publishing needs a required field (published: %s)', async (published) => {
  const fields = [
    { handle: 'lead', field: { type: 'text', required: true } },
    { handle: 'stars', field: { type: 'integer', max: 5 } },
  ];
  const editor = await panelOf(
    await openSite({
      ...BLOG,
      'content/blueprints/collections/blog/post.yaml': { fields },
      'content/collections/blog/2020-01-01.a.md': md({ id: 'a', title: 'A', lead: 'Here', published }),
    }),
    'editor',
  );
  expect((await editor.edit('a', { lead: undefined })).outcome).toBe('saved');
  expect(Object.keys((await editor.edit('a', { stars: 9 })).errors)).toEqual(['stars']);
  expect((await editor.publish('a')).errors).toEqual({ lead: 'Lead is required.' });
});

test('check knows a form field of the type "files"', async () => {
  const { problems } = await check({
    'a.md': md('id: a\ntitle: A'),
    'forms/apply.yaml': { title: 'Apply' },
    'blueprints/forms/apply.yaml': {
      fields: ['files', 'fils'].map((type) => ({ handle: type, field: { type } })),
    },
  });
  expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(/^The field type "fils"/)]);
});
