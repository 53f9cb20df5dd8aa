import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { accessibilityFaults } from './browser';
import { openPanel } from './panel';

const TODAY = new Date().toISOString().slice(0, 16).replace('T', '-').replace(':', '');
const post = (id, keys, body, day = '2024-03-01') => [
  `content/collections/blog/en/${day}.${id}.md`,
  md({ id, title: id, ...keys }, body),
];
const BLUEPRINT = 'content/blueprints/collections/blog/post.yaml';
const MANY = Array.from({ length: 24 }, (_, number) =>
  post(`many-${number}`, {
    tags: [number % 2 ? 'odd' : 'even'],
    categories: [number % 3 ? 'rest' : 'third'],
    author: number < 12 ? 'Low' : 'High',
    published: number !== 9,
  }),
);

let server, admin, page;
beforeAll(async () => {
  server = await serve({
    'content/site.yaml': { newsletter: { collections: ['blog'] } },
    'content/sites.yaml': {
      en: { url: '/', locale: 'en' },
      fr: { url: '/fr', locale: 'fr', name: 'French' },
    },
    'content/collections/blog.yaml': {
      ...{ route: '/blog/{slug}', date: true, sites: ['en', 'fr'] },
      taxonomies: ['tags', 'categories'],
    },
    [BLUEPRINT]: { title: 'Post', fields: [{ handle: 'content', field: { type: 'markdown' } }] },
    'content/taxonomies/tags.yaml': { title: 'Tags' },
    'content/taxonomies/categories.yaml': { title: 'Categories' },
    'content/collections/blog/fr/2024-03-01.club.md': md({ id: 'fr', origin: 'club', title: 'Le club' }, ''),
    ...Object.fromEntries([
      ...MANY,
      post('club', { protect: 'logged_in' }),
      post('shared', { published: false }, 'One.\n\nTwo.'),
      post('exact', { title: 'Pond life' }, 'Frogs.', '2020-01-01'),
      post('wordy', { title: 'Pond life, more pond life' }, 'Pond life. '.repeat(20)),
      ...['mailed', 'quiet'].map((id) => post(id, { published: false }, 'News.', TODAY)),
    ]),
  });
  admin = await server.staff('admin');
  await server.staff('editor');
  await admin.upload('subscribers/import', {}, 'email\na@example.com\nb@example.com\n');
  page = await openPanel(server, 'editor');
});

const rows = () => page.locator('li.row bdi').allInnerTexts();
const choose = (label, option) => page.getByLabel(label, { exact: true }).selectOption({ label: option });
async function act(id, item) {
  await page.goto(`/admin/entry?id=${id}`);
  await page.push('More actions');
  await page.getByText(item, { exact: true }).click();
}

test('the list combines its filters, has a page size, and puts an exact title first', async () => {
  await page.goto('/admin/collections/blog');
  await choose('Page size', '10 a page');
  await page.sees('Page 1 of 4');
  await choose('Tags', 'odd');
  await choose('Categories', 'third');
  await choose('Author', 'Low');
  await expect.poll(async () => (await rows()).sort()).toEqual(['many-3', 'many-9']);
  await page.getByRole('button', { name: /^Draft/ }).click();
  await page.reload();
  await expect.poll(rows).toEqual(['many-9']);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.goto('/admin/collections/blog?search=pond+LIFE');
  await expect.poll(rows).toEqual(['Pond life', 'Pond life, more pond life']);
});

test('the publish button says whom it mails, and a switch keeps it from doing so', async () => {
  const openDialog = async (id) => {
    await page.goto(`/admin/entry?id=${id}`);
    await page.push('Publish');
  };
  await openDialog('quiet');
  await page.dialog.getByLabel('Email it to 2 subscribers').uncheck();
  await page.push('Publish', page.dialog);
  await page.sees('Not emailed');
  await openDialog('mailed');
  await page.push('Publish and email 2 subscribers', page.dialog);
  const mailed = async () => (await admin.ask('newsletter/list')).items.map(({ entryId }) => entryId);
  await expect.poll(mailed).toEqual(['mailed']);
  expect((await server.get('/blog/quiet')).status).toBe(200);
});

test('deleting an origin warns of the translation that has its rule', async () => {
  await act('club', 'Delete');
  await page.dialog.getByText('Le club (French), including the rule that protects it').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a preview link is revoked in the dialog that made it', async () => {
  await act('shared', 'Share a preview');
  await page.push('Make the link');
  const link = new URL(await page.dialog.getByRole('textbox').inputValue()).pathname;
  expect((await server.get(link)).status).toBe(200);
  await page.push('Revoke all links');
  await expect.poll(async () => (await server.get(link)).status).toBe(404);
});

test('two editors add to one paragraph, and both sentences are kept', async () => {
  await page.goto('/admin/entry?id=shared');
  await page.getByRole('textbox', { name: 'Content' }).locator('p').last().click();
  await page.keyboard.press('End');
  await page.keyboard.type(' Mine.', { delay: 5 });
  await admin.edit('shared', { content: 'One.\n\nTwo. Theirs.\n' });
  await page.push('Save');
  await page.dialog.getByRole('heading', { name: 'The admin' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.push('Combine them with mine');
  await page.push('Save');
  await expect.poll(() => server.folder.read(post('shared')[0]).toString()).toContain('Two. Theirs. Mine.');
  expect(page.faults).toEqual([]);
});

test('an option needs no key, and mail with no server is not called done', async () => {
  const panel = await openPanel(server, 'admin');
  await admin.ask('newsletter/test', { id: 'exact' });
  await panel.goto('/admin/outbox');
  await panel.locator('li', { hasText: '[Test] Pond life' }).getByText('Not sent').waitFor();

  await panel.goto('/admin/blueprint?path=collections/blog/post');
  await panel.push('Add a field');
  await panel.field('Label', panel.dialog).fill('Colour');
  await panel.field('Type', panel.dialog).selectOption({ label: 'Drop-down' });
  await panel.push('Add a row', panel.dialog);
  await panel.dialog.getByLabel('Value 1').first().fill('Dark red');
  await panel.push('Add', panel.dialog);
  await panel.push('Save');
  await expect.poll(() => server.folder.read(BLUEPRINT).toString()).toContain('dark-red: Dark red');
});
