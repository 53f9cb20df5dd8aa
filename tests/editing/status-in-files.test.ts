import { expect, test, vi } from 'vitest';
import { changeStatus, scheduledCopyHandler } from '@/lib/editing/publishing/publish-entry';
import { decrypt } from '@/lib/text/secrets';
import { BLOG, md } from '../support/folder';
import { panelOf } from '../support/panel';
import { openSite, SECRET } from '../support/site';

const post = (line) => `---\r\nid: a # ours\r\ntitle: 'A'\r\n${line && `${line}\r\n`}---\r\nText\r\n`;

async function open(files, variables) {
  const opened = await openSite(files, variables);
  const text = (file = 'a.md') => opened.folder.read(file).toString();
  /** What a guest gets from a copy of the folder, with no database. */
  const inCopy = async (file = 'a.md') =>
    (await (await openSite({ ...files, [file]: text(file) })).visit('/blog/a')).kind;
  return { ...opened, text, inCopy, editor: await panelOf(opened, 'editor') };
}

test.each([
  ['published: false', 'published: true', {}],
  ['Draft: true', 'Draft: false', {}],
  ['status: draft', 'status: published', {}],
  ['hidden: true', 'hidden: false', { 'site.yaml': { keys: { hidden: 'draft' } } }],
])('publishing turns "%s" into "%s", and unpublishing turns it back', async (draft, live, more) => {
  const { editor, text, inCopy } = await open({ 'a.md': post(draft), ...more });
  await editor.publish('a');
  expect([text(), await inCopy()]).toEqual([post(live), 'page']);
  await editor.unpublish('a');
  expect([text(), await inCopy()]).toEqual([post(draft), 'missing']);
  expect((await editor.ask('entries/history', { id: 'a' })).map(({ action }) => action)).toEqual([
    'unpublish',
    'publish',
    'original',
  ]);
});

test.each([
  ['', 'published: false', {}],
  ['', 'draft: true', { 'b.md': md('draft: false') }],
  ['published: 2020-01-02', 'published: 2020-01-02\r\ndraft: true', {}],
])('unpublishing a file with "%s" leaves "%s"', async (before, after, more) => {
  const { editor, text, inCopy } = await open({ 'a.md': post(before), ...more });
  await editor.publish('a');
  expect(text()).toBe(post(before));
  await editor.unpublish('a');
  expect([text(), await inCopy()]).toEqual([post(after), 'missing']);
});

test('a draft by its collection or by an empty time gets a line of its own', async () => {
  const file = 'content/collections/blog/a.md';
  const blog = { route: '/blog/{slug}', inject: { published: false } };
  const injected = await open({ ...BLOG, 'content/collections/blog.yaml': blog, [file]: post('') });
  await injected.editor.publish('a');
  expect([injected.text(file), await injected.inCopy(file)]).toEqual([post('published: true'), 'page']);

  const timed = await open({ 'a.md': post('published_at:') });
  await timed.editor.publish('a');
  expect([(await timed.visit('/blog/a')).kind, await timed.inCopy()]).toEqual(['page', 'page']);
});

test('where no line can say it, the entry is published and the editor is told', async () => {
  const { editor, visit } = await open({ '_drafts/a.md': post('') });
  expect((await editor.publish('a')).warning).toMatch(/only the database knows/);
  expect((await visit('/blog/a')).kind).toBe('page');
});

test('the setting, and the command, leave the file alone', async () => {
  const off = await open({
    'a.md': post('draft: true'),
    'site.yaml': { publishing: { update_files: false } },
  });
  await off.editor.publish('a');
  const byCommand = await open({ 'a.md': post('draft: true') });
  await changeStatus(byCommand.site, 'a', { action: 'publish' });
  for (const { text, visit } of [off, byCommand])
    expect([text(), (await visit('/blog/a')).kind]).toEqual([post('draft: true'), 'page']);
});

test('a file says that it is published only once its set time has come', async () => {
  const { editor, text, site, database } = await open(
    { 'a.md': post('draft: true') },
    { AUTH_SECRET: SECRET.repeat(2) },
  );
  const at = Date.now() + 3_600_000;
  await editor.publish('a', { at: new Date(at).toISOString() });
  const { payload, runAt } = await database.outboxJob.findFirst({ where: { kind: 'publish' } });
  expect([text(), runAt.getTime()]).toEqual([post('draft: true'), at]);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(at + 1000);
  await scheduledCopyHandler(site)(JSON.parse(decrypt(SECRET.repeat(2), 'outbox', payload))).finally(() =>
    clock.mockRestore(),
  );
  expect(text()).toBe(post('draft: false'));
});

test('a working copy outlasts unpublishing, and an old revision does not bring its status back', async () => {
  const { editor, text } = await open({ 'a.md': post('status: published') });
  await editor.edit('a', { title: 'B' });
  await editor.unpublish('a');
  const { values } = await editor.ask('entries/revision', { id: 'a', number: 1 });
  expect([(await editor.open('a')).values.title, values.status]).toEqual(['B', 'draft']);
  await editor.publish('a');
  expect(text()).toBe(post('status: published').replace("'A'", "'B'"));
});

test("publishing or unpublishing a section's own page leaves the entries inside as they were", async () => {
  const section = (line) => open({ 's/_index.md': post(line), 's/b.md': md('title: B') });
  const live = await section('draft: false');
  await live.editor.unpublish('a');
  expect([live.text('s/_index.md'), (await live.visit('/blog/b')).kind]).toEqual([
    post('draft: false\r\npublished: false'),
    'page',
  ]);
  const hidden = await section('draft: true');
  expect((await hidden.editor.publish('a')).warning).toMatch(/only the database knows/);
  expect((await hidden.visit('/blog/b')).kind).toBe('missing');
});
