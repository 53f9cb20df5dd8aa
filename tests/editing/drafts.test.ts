import { expect, onTestFinished, test, vi } from 'vitest';
import { image, md } from '../support/folder';
import { panelOf } from '../support/panel';
import { openSite } from '../support/site';

const DRAFT = { 'a.md': md({ id: 'a', title: 'A', published: false }, 'One.') };

async function autosave(panel, content) {
  const { version, values } = await panel.open('a');
  return (await panel.ask('entries/autosave', { id: 'a', version, values: { ...values, content } })).outcome;
}

function skipAhead(milliseconds) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + milliseconds, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
}

test.each(['database', 'files'])('a stretch of writing is one revision (in the %s)', async (storage) => {
  const opened = await openSite({ ...DRAFT, 'site.yaml': { revisions: { storage } } });
  const [editor, admin] = [await panelOf(opened, 'editor'), await panelOf(opened, 'admin')];
  const texts = async () => {
    const history = await editor.ask('entries/history', { id: 'a' });
    const all = history.map(({ number }) => editor.ask('entries/revision', { id: 'a', number }));
    return (await Promise.all(all)).map(({ values }) => values.content.trim()).reverse();
  };
  const long = 'Many more words. '.repeat(20).trim();
  for (const text of ['One. Tw', 'One. Two.', long]) expect(await autosave(editor, text)).toBe('autosaved');
  expect(opened.folder.read('a.md').toString()).toContain(long);
  expect(await texts()).toEqual(['One.', long]);

  await autosave(editor, 'All gone');
  await autosave(admin, 'By another');
  skipAhead(16 * 60_000);
  await autosave(admin, 'Later');
  expect(await texts()).toEqual(['One.', long, 'All gone', 'By another', 'Later']);
});

test('a live entry is never saved but by hand', async () => {
  const opened = await openSite({ 'a.md': md({ id: 'a', title: 'A' }) });
  expect(await autosave(await panelOf(opened, 'editor'), 'Half a sen')).toBe('conflict');
  expect(await opened.database.workingCopy.count()).toBe(0);
});

test('each server knows who has an entry open on another, until they leave or fall silent', async () => {
  const opened = await openSite(DRAFT);
  const ann = await panelOf(opened, 'editor', 'Ann');
  const ben = await panelOf({ ...opened, site: await opened.openAgain() }, 'admin', 'Ben');
  const others = (panel, more) => panel.ask('entries/presence', { id: 'a', ...more });
  expect([await others(ann), await others(ben), await others(ann)]).toEqual([[], ['Ann'], ['Ben']]);
  await others(ben, { isLeaving: true });
  expect(await others(ann)).toEqual([]);
  skipAhead(80_000);
  expect(await others(ben)).toEqual([]);
  await expect(others(await panelOf(opened, 'author'))).rejects.toThrow(/someone else's/);
});

test('a duplicate is a draft with the text, the rule and the pictures, and none of the addresses', async () => {
  const keys = {
    id: 'a',
    title: 'Walk',
    date: '2020-01-02',
    protect: 'logged_in',
    tags: ['x'],
    hero_image: 'own.png',
  };
  const file = md(
    { ...keys, aliases: ['/old'], canonical_url: 'https://a.test/' },
    '![](own.png) ![](../near.png)',
  );
  const png = await image(8, 8);
  const opened = await openSite({
    'old/walk/index.md': file,
    'old/walk/own.png': png,
    'old/near.png': png,
    'newer.md': md({ title: 'Newer', date: '2021-01-02' }),
  });
  const editor = await panelOf(opened, 'editor');
  const { id } = await editor.ask('entries/duplicate', { id: 'a' });
  const { status, values, isProtected } = await editor.open(id);
  expect([status, isProtected, values.date.startsWith('2020')]).toEqual(['draft', true, false]);
  expect(values).toMatchObject({ title: 'Walk (copy)', tags: ['x'], hero_image: 'own.png' });
  expect([values.content.trim(), values.aliases, values.canonical_url]).toEqual([
    '![](own.png) ![](/old/near.png)',
    undefined,
    undefined,
  ]);
  expect([
    opened.folder.read('walk-copy/own.png'),
    opened.folder.read('old/walk/index.md').toString(),
  ]).toEqual([png, file]);
  expect((await editor.open((await editor.ask('entries/duplicate', { id: 'a' })).id)).url).toBe(
    '/blog/walk-copy-2',
  );
});

test('a submission is mailed to those who may publish, and each verdict to its writer', async () => {
  const opened = await openSite({ 'a.md': md({ title: 'Other' }) });
  const [author, editor] = [await panelOf(opened, 'author'), await panelOf(opened, 'editor')];
  for (const role of ['admin', 'moderator']) await panelOf(opened, role);
  const id = await author.create('Walk');
  for (const [panel, step] of [
    [author, 'submit'],
    [editor, 'feedback'],
    [editor, 'approve'],
  ])
    await panel.ask(`review/${step}`, { id, version: (await panel.open(id)).version, text: `To ${step}` });
  expect((await opened.queuedMail()).map(({ to, subject }) => `${to}: ${subject}`).sort()).toEqual([
    'the.admin@example.com: Please review "Walk"',
    'the.author@example.com: "Walk" is approved',
    'the.author@example.com: Feedback on "Walk"',
    'the.editor@example.com: Please review "Walk"',
  ]);
});

test('the outlook goes by what is typed, and knows what lists will leave out', async () => {
  const schemes = { secret: { driver: 'password', allowed: ['x'] } };
  const editor = await panelOf(await openSite({ ...DRAFT, 'site.yaml': { protect: { schemes } } }), 'editor');
  const { values } = await editor.open('a');
  const outlook = async (changes) => {
    const { isPublic, isListed } = await editor.ask('entries/outlook', {
      id: 'a',
      values: { ...values, ...changes },
    });
    return [isPublic, isListed];
  };
  expect(await outlook({})).toEqual([true, true]);
  expect(await outlook({ content: 'A\n\n<!--members-->\n\nB' })).toEqual([false, true]);
  expect(await outlook({ protect: 'secret' })).toEqual([false, false]);
});
