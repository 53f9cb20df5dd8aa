import { beforeAll, expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { startSmtp } from '../support/smtp';
import { accessibilityFaults } from './browser';
import { openPanel, serveDemo } from './panel';

let server, smtp;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serveDemo({ SMTP_URL: smtp.url });
  for (const role of ['admin', 'editor', 'author']) await server.staff(role);
});

const bodyOf = (page) => page.getByRole('textbox', { name: 'Content' });
const draftFile = (id) => `content/collections/blog/2024-03-01.${id}.md`;
const read = (file) => server.folder.read(file).toString();

async function openDraft(id, body = 'One.\n\nTwo.') {
  server.folder.write(draftFile(id), md({ id, title: 'Draft', published: false }, body));
  const page = await openPanel(server, 'editor');
  await page.goto(`/admin/entry?id=${id}`);
  await bodyOf(page).waitFor();
  return page;
}

async function append(page, text) {
  await bodyOf(page).locator('p').last().click();
  await page.keyboard.press('End');
  await page.keyboard.type(text, { delay: 5 });
}

test('write, review, feedback, approve, publish and restore', { timeout: 120_000 }, async () => {
  const author = await openPanel(server, 'author');
  await author.goto('/admin/collections/blog');
  await author.push('New entry');
  await author.field('Title', author.dialog).fill('A walk');
  await author.push('Create');
  await append(author, 'We set out **early** today.');
  const submit = async () => {
    await author.push('Submit for review');
    await author.push('Submit', author.dialog);
    await author.sees('Submitted for review');
  };
  await submit();

  const editor = await openPanel(server, 'editor');
  await editor.getByRole('link', { name: 'A walk' }).click();
  await editor.push('See the changes');
  await editor.dialog.getByText('**early**').waitFor();
  await editor.dialog.getByLabel('Ask for changes').check();
  await editor.field('Feedback', editor.dialog).fill('Say where.');
  await editor.push('Send');
  expect((await smtp.take('author@example.com')).text).toContain('Say where.');

  await author.reload();
  await author.sees('Say where.');
  await append(author, ' To the coast.');
  await submit();

  await editor.reload();
  await editor.push('See the changes');
  await editor.push('Send');
  await editor.getByRole('list', { name: 'Review log' }).getByText('Approved').waitFor();
  const publish = async (expected) => {
    await editor.push('Publish');
    await editor.push('Publish', editor.dialog);
    await expect.poll(async () => (await server.get('/blog/a-walk')).one('.prose')?.innerHTML).toBe(expected);
  };
  await publish('<p>We set out <strong>early</strong> today. To the coast.</p>');

  await editor.push('More actions');
  await editor.push('History');
  await editor.getByRole('list', { name: 'Revisions' }).getByRole('button').nth(-2).click();
  await editor.dialog.getByText('To the coast').waitFor({ state: 'detached' });
  await editor.push('Restore into the editor');
  await publish('<p>We set out <strong>early</strong> today.</p>');
  expect([...author.faults, ...editor.faults]).toEqual([]);
});

test('typing in rich mode changes one block, and the preview follows', async () => {
  const body = 'Odd  __spelling__\n====\n\n<div>kept</div>\n\n* a\n* b\n\nLast.';
  const page = await openDraft('rich', body);
  await page.push('Preview');
  await append(page, ' More.');
  await page.frameLocator('iframe:visible').getByText('Last. More.').waitFor();
  await page.keyboard.press('Control+s');
  await expect
    .poll(() => read(draftFile('rich')))
    .toBe(md({ id: 'rich', title: 'Draft', published: false }, `${body} More.`));
});

test('a change on disk is shown as a conflict, and combined', async () => {
  const page = await openDraft('clash');
  await append(page, ' Mine.');
  server.folder.write(draftFile('clash'), read(draftFile('clash')).replace('One.', 'Theirs.'));
  await page.push('Save');
  await page.push('Combine them with mine');
  await page.push('Save');
  await expect.poll(() => read(draftFile('clash'))).toContain('Theirs.\n\nTwo. Mine.');
});

test('neither a closed tab nor an expired session loses what was typed', async () => {
  const page = await openDraft('kept');
  await append(page, ' Unsaved.');
  await page.reload();
  await page.sees('Your unsaved changes');
  await page.context().clearCookies();
  await page.push('Save');
  await page.logIn(page.dialog);
  await expect.poll(() => read(draftFile('kept'))).toContain('Two. Unsaved.');
});

test('pictures are uploaded into a gallery, and published with it', async () => {
  const page = await openDraft('upload');
  const gallery = page.getByRole('group', { name: 'Gallery' });
  await gallery.locator('input[type=file]').setInputFiles([
    { name: 'One.png', mimeType: 'image/png', buffer: await image(300, 200) },
    { name: 'Two.jpg', mimeType: 'image/jpeg', buffer: await image(3200, 1600, 'jpeg') },
  ]);
  await gallery.getByRole('button', { name: 'two.jpg', exact: true }).waitFor();
  await page.push('Publish');
  await page.push('Publish', page.dialog);
  await expect
    .poll(async () => (await server.get('/blog/upload')).one('img[src$="two.jpg"]')?.getAttribute('width'))
    .toBe('1600');
});

test('a page is dragged below another', async () => {
  const page = await openPanel(server, 'editor');
  await page.goto('/admin/trees/collections/pages');
  const row = page.getByRole('list', { name: 'Tree' }).getByRole('listitem').filter({ hasText: 'Colophon' });
  const { x, y } = await row.getByRole('button').first().boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  await page.mouse.move(x - 30, y + 12, { steps: 8 });
  await page.mouse.up();
  await expect.poll(() => row.getAttribute('aria-level')).toBe('1');
  await page.keyboard.press('Control+s');
  await expect.poll(async () => (await server.get('/about/colophon')).location).toBe('/colophon');
});

const SCREENS = [
  ...['', 'collections/blog', 'entry?id=markdown-tour', 'entry?id=home', 'media', 'structure', 'trash'],
  ...['trees/navigation/header', 'taxonomies/categories', 'blueprint?path=collections/pages/page'],
  ...['forms', 'forms/contact', 'forms/contact/settings', 'newsletter', 'readers'],
  ...['comments', 'staff', 'settings', 'outbox', 'audit', 'account', 'login'],
];

test.each([
  ['light', 1360],
  ['dark', 360],
])(
  'in %s at %i pixels, axe finds nothing and no screen scrolls sideways',
  { timeout: 180_000 },
  async (colorScheme, width) => {
    const page = await openPanel(server, 'admin', { colorScheme, viewport: { width, height: 800 } });
    for (const screen of SCREENS) {
      await page.goto(`/admin/${screen}`, { waitUntil: 'networkidle' });
      await page.locator('h1').first().waitFor({ state: 'attached' });
      expect
        .soft(
          [await accessibilityFaults(page), await page.evaluate('document.documentElement.scrollWidth')],
          screen,
        )
        .toEqual([[], width]);
    }
    expect([page.faults, page.strayRequests]).toEqual([[], []]);
  },
);
