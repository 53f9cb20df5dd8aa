import { beforeAll, expect, test } from 'vitest';
import { image, makeFolder, md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { accessibilityFaults } from './browser';
import { answer, bodyOf, settled, slash } from './editor';
import { openPanel } from './panel';

const draft = (id, body, keys) => ({ [`${id}.md`]: md({ id, title: id, published: false, ...keys }, body) });

let server, smtp, admin, page;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve(
    {
      'site.yaml': {
        newsletter: { collections: ['blog'] },
        // Or each link in a mail would lead through the counter.
        analytics: { enabled: false },
        protect: { schemes: { secret: { driver: 'password', allowed: ['x'] } } },
        tiers: { friend: { title: 'Friend', monthly: 5 } },
      },
      'forms/contact.yaml': { title: 'Write to us' },
      'blueprints/forms/contact.yaml': { fields: [{ handle: 'wish', field: { type: 'text' } }] },
      'toads.md': md({ id: 'toads', title: 'Toads', date: '2020-01-01' }),
      ...draft('blocks', ''),
      ...draft('divider', 'Keep these words.\n\n- One\n- Two'),
      ...draft('dragged', 'One.\n\nTwo.\n\n<!--members-->\n\nThree.'),
      ...draft('itself', 'One.'),
      ...draft('meta', 'Open.\n\n<!--members-->\n\nClosed.'),
      ...draft('closed', 'Text.'),
      ...draft('linked', 'See [it](statamic://entry::toads).', { protect: 'logged_in' }),
    },
    { SMTP_URL: smtp.url },
  );
  admin = await server.staff('admin');
  await server.staff('editor');
  await admin.upload('subscribers/import', {}, 'email\na@example.com\n');
  page = await openPanel(server, 'editor');
});

const textOf = (id) => server.folder.read(`${id}.md`).toString().split('\n---\n')[1].trim();
const saved = (id) => expect.poll(() => textOf(id), { timeout: 20_000 });
const type = (text) => page.keyboard.type(text);
const press = (key) => page.keyboard.press(key);
const summary = () => page.dialog.getByRole('list', { name: 'What will happen' }).innerText();

async function open(id) {
  await page.goto(`/admin/entry?id=${id}`);
  await bodyOf(page).locator('p').first().click();
  await press('End');
}

async function upload(...names) {
  const buffers = await Promise.all(names.map((_, rank) => image(60 + rank, 40)));
  const files = names.map((name, rank) => ({ name, mimeType: 'image/png', buffer: buffers[rank] }));
  await page.dialog.locator('input[type=file]').setInputFiles(files);
  await settled(page);
}

const EVERY_BLOCK = `## Marsh

See [Toads](toads.md) now[^1]

![A heron](heron.png "At dawn"){.wide}

:::gallery
![](one.png)
![](two.png)
:::

https://youtu.be/abc

[Join](https://example.com/join){.button}

$$
a^2
$$

::form[contact]

> [!TIP]
> Bring boots.

| Bird | Count |   |
| ---- | ----- | - |
|      |       |   |
|      |       |   |

[^1]: A note.`;

test(
  'each block of the slash menu is plain Markdown, and is on the page, in the feed, the mail and the export',
  { timeout: 240_000 },
  async () => {
    await open('blocks');
    await type('/head');
    await page.getByRole('listbox', { name: 'Insert' }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await press('Enter');
    await type('Marsh\nSee ');
    await slash(page, 'Link to an entry');
    await page.dialog.getByRole('combobox').fill('Toads');
    await page.getByRole('option', { name: /Toads/ }).click();
    await settled(page);
    await type(' now\n');
    await slash(page, 'Picture');
    await upload('heron.png');
    await bodyOf(page).locator('[data-card-view] img').click();
    await page.push('Wide');
    await page.push('Alt text');
    await answer(page, { 'Alt text': 'A heron' });
    await page.getByLabel('Caption').click();
    await type('At dawn\n');
    await settled(page);
    await slash(page, 'Gallery');
    await upload('one.png', 'two.png');
    await slash(page, 'Video');
    await page.field('Address', page.dialog).fill('example.com');
    await page.push('Apply', page.dialog);
    await page.sees('That is not the address of a video');
    await answer(page, { Address: 'youtu.be/abc' });
    await slash(page, 'Button');
    await answer(page, { Text: 'Join', Address: 'example.com/join' });
    await slash(page, 'Maths');
    await answer(page, { Formula: 'a^2' });
    await slash(page, 'Form');
    await answer(page, {});
    await slash(page, 'Callout');
    await type('Bring boots.\n\n');
    await slash(page, 'Table');
    await type('Bird');
    await press('Tab');
    await type('Count');
    await page.getByLabel('Kind of callout').selectOption('tip');
    await bodyOf(page)
      .getByText('now')
      .click({ position: { x: 400, y: 10 } });
    await settled(page);
    await type(' ');
    await slash(page, 'Footnote');
    await answer(page, { Note: 'A note.' });
    await saved('blocks').toBe(EVERY_BLOCK);
    await bodyOf(page).locator('math msup').waitFor();
    await bodyOf(page).getByText('Wish').waitFor();

    await page.push('Publish');
    await page.push('Publish and email 1 subscriber', page.dialog);
    const mail = (await smtp.take('a@example.com')).html;
    const shown = await server.get('/blog/blocks');
    const drawn = [
      'figure.wide figcaption',
      '.gallery figure',
      'figure iframe',
      'a.button',
      'math',
      '.callout-tip',
      'table',
      '.footnotes',
      'a[href="/blog/toads"]',
    ];
    expect(
      [...drawn.map((part) => `.prose ${part}`), 'form#form-contact'].filter((part) => !shown.one(part)),
    ).toEqual([]);
    const feed = (await server.get('/blog/feed.xml')).text;
    const out = makeFolder();
    await server.cli(['export', '--out', out.path('site'), '--url', 'https://example.com']);
    const exported = out.read('site/blog/blocks/index.html').toString();
    for (const output of [mail, feed, exported])
      for (const part of [
        'At dawn',
        'two.png',
        'youtube',
        'https://example.com/join',
        'Bring boots.',
        'A note.',
        'Write to us',
      ])
        expect(output).toContain(part);
    for (const output of [mail, feed]) expect(output).toMatch(/href="http[^"]+\/blog\/blocks#form-contact"/);
    expect(page.faults).toEqual([]);
  },
);

test("the members' divider goes after the block, and no careless key removes it", async () => {
  await open('divider');
  await bodyOf(page).getByText('One').click();
  await press('End');
  await type(' ');
  await slash(page, 'Members only');
  await type('Closed.');
  await press('Home');
  await page.waitForFunction(
    () => document.querySelector('.rich-text').editor.state.selection.$from.parentOffset === 0,
  );
  await press('Backspace');
  await type('New.');
  await saved('divider').toBe('Keep these words.\n\n- One\n- Two\n\n<!--members-->\n\nNew.\n\nClosed.');
});

test('a dragged divider moves, and takes no words with it', async () => {
  await open('dragged');
  const first = bodyOf(page).locator('p').first();
  const { width, height } = await first.boundingBox();
  await page
    .getByText('Members only from here')
    .dragTo(first, { targetPosition: { x: width - 5, y: height - 2 } });
  await saved('dragged').toBe('One.\n\n<!--members-->\n\nTwo.\n\nThree.');
});

test('a selection has a toolbar, and Ctrl+K links it and gives the focus back', async () => {
  await open('divider');
  await bodyOf(page)
    .locator('p')
    .first()
    .dblclick({ position: { x: 10, y: 10 } });
  await page.push('Bold', page.getByRole('group', { name: 'Formatting' }));
  await press('Control+k');
  await type('example.com\n');
  await settled(page);
  await saved('divider').toMatch(
    /^\[\*\*Keep\*\*\]\(https:\/\/example\.com\) these|^\*\*\[Keep\]\(https:\/\/example\.com\)\*\* these/,
  );
});

test('a draft saves itself under the cursor, counts its words, and says who else is there', async () => {
  await admin.ask('entries/presence', { id: 'itself' });
  await open('itself');
  await page.sees('The admin has this open too');
  await type(' Two ');
  await saved('itself').toBe('One. Two');
  await type('three.');
  await page.sees('3 words');
  await saved('itself').toBe('One. Two three.');
  expect((await admin.ask('entries/history', { id: 'itself' })).map(({ action }) => action)).toEqual([
    'save',
    'original',
  ]);
  expect((await admin.ask('audit/list', { search: 'autosave' })).items).toEqual([]);

  await admin.edit('itself', { title: 'Theirs' });
  await type(' Four.');
  await page.sees('It was changed elsewhere');
  await page.push('Save');
  await page.push('Combine them with mine');
  await saved('itself').toBe('One. Two three. Four.');
  await page.push('More actions');
  await page.push('Duplicate');
  await expect.poll(() => page.getByLabel('Title', { exact: true }).inputValue()).toBe('Theirs (copy)');
});

test('the meta keys are previewed, and a guest gets them with the teaser', async () => {
  await open('meta');
  await page.getByText('Search and sharing').click();
  await page.enter({
    'Meta title': 'For engines',
    'Meta description': 'In short',
    'Canonical address': 'https://first.example/a',
  });
  expect(await page.getByRole('group', { name: 'In search results' }).innerText()).toMatch(
    /^first\.example › a\s+For engines.*\s+In short$/,
  );
  await page.push('Publish');
  await page.dialog.getByLabel('Who can read it').selectOption({ label: 'Paying members' });
  await page.dialog.getByLabel('Paying (0)').check();
  await expect
    .poll(summary)
    .toMatch(/live now\.\s+What is below the divider is for paying members\.\s+Nobody is emailed/);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.push('Publish', page.dialog);
  await expect.poll(async () => (await server.get('/blog/meta')).status).toBe(200);
  const shown = await server.get('/blog/meta');
  const one = (selector) => shown.one(selector);
  expect([
    one('title').text,
    one('meta[name=description]').getAttribute('content'),
    one('link[rel=canonical]').getAttribute('href'),
  ]).toEqual([expect.stringMatching(/^For engines/), 'In short', 'https://first.example/a']);
  expect(shown.text).not.toContain('Closed.');
  expect(server.folder.read('meta.md').toString()).toMatch(/^(?=[^]*protect: paid)(?=[^]*newsletter: paid)/);
});

test('what lists leave out is not offered for mailing', async () => {
  await open('closed');
  await page.push('Publish');
  await expect.poll(summary).toMatch(/Everyone can read it\.\s+1 subscriber will be emailed/);
  await page.dialog.getByLabel('Who can read it').selectOption({ label: 'Secret' });
  await expect.poll(summary).toContain('Nobody is emailed: it is left out of lists.');
  expect(await page.dialog.getByRole('button', { name: /email/ }).count()).toBe(0);

  const offeredFor = async (keys) => {
    await admin.edit('closed', { protect: undefined, newsletter: undefined, ...keys });
    await page.goto('/admin/collections/blog');
    await page.getByRole('checkbox', { name: /closed/ }).check();
    await page.getByRole('button', { name: 'Publish', exact: true }).click();
    return page.dialog.getByRole('button', { name: /^Publish/ }).innerText();
  };
  for (const keys of [{ protect: 'secret' }, { newsletter: 'paid' }, { newsletter: false }])
    expect(await offeredFor(keys), JSON.stringify(keys)).toBe('Publish');
  for (const keys of [{}, { newsletter: 'free' }])
    expect(await offeredFor(keys), JSON.stringify(keys)).toBe('Publish and email 1 subscriber');
});

test('a review speaks of fields and titles, and shows no id', async () => {
  await admin.act('review/submit', 'linked');
  await page.goto('/admin/entry?id=linked');
  await page.push('See the changes');
  await page.dialog.getByText('→ Toads').waitFor();
  const shown = await page.dialog.innerText();
  expect(shown).toMatch(/Who can read it\s+Members/i);
  expect(shown).not.toMatch(/entry::|logged_in|^id$|^published$/im);
});
