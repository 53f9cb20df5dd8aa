import { beforeAll, describe, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';

const ODD_NAME = `<b>Zoë</b> $& "O'Neil"`;
let server, ada, zoe, gold;

beforeAll(async () => {
  server = await serve({
    'site.yaml': '',
    'closed.md': md({ id: 'closed', title: 'Closed', date: '2024-01-01', protect: 'logged_in' }, 'Heron.'),
    'gold.md': md(
      { title: 'Gold', date: '2024-01-02', protect: 'gold' },
      'Teaser.\n\n<!--members-->\n\nKingfisher.',
    ),
  });
  ada = await server.member('ada@example.com', '--name', 'Ada');
  zoe = await server.member('zoe@example.com', '--name', ODD_NAME);
  gold = await server.member('gold@example.com', '--name', 'Gil', '--role', 'gold');
});

const policyOf = ({ headers }) => headers.get('content-security-policy');

describe.each(['full', 'minimal'])('with %s scripts', (scripts) => {
  beforeAll(() =>
    server.folder.write(
      'site.yaml',
      `theme: { scripts: ${scripts} }\ncomments: { moderation: all }\nprotect: { schemes: { gold: { allow: { roles: [gold] } } } }`,
    ),
  );

  test('members share a rendering, and each reads their own name in it', async () => {
    const [first, second] = [await ada.get('/blog/closed'), await zoe.get('/blog/closed')];
    expect(
      [first, second].map((page) => /Commenting as.*/.exec(page.one('#comments').text)[0].trim()),
    ).toEqual(['Commenting as Ada', `Commenting as ${ODD_NAME}`]);
    // A nonce is made for each rendering.
    expect(policyOf(second)).toBe(policyOf(first));
    expect([second.text.includes('Ada'), second.text.includes('<b>Zo')]).toEqual([false, false]);
    expect(second.headers.get('cache-control')).toBe('private, no-store');
  });

  test('members with different access take turns, and each gets only their own', async () => {
    const seen = [];
    for (const client of [gold, ada, gold, zoe, server.client()])
      seen.push((await client.get('/blog/gold')).text.includes('Kingfisher'));
    expect(seen).toEqual([true, false, true, false, false]);
  });

  test("a member's waiting comment is on their page alone, and an edit shows at once", async () => {
    await zoe.get('/blog/closed');
    await ada.post('/api/comments', { entry: 'closed', body: `Waiting ${scripts}` });
    const shows = (text) =>
      Promise.all([ada, zoe].map(async (it) => (await it.get('/blog/closed')).text.includes(text)));
    expect(await shows(`Waiting ${scripts}`)).toEqual([true, false]);
    server.folder.write('closed.md', `${server.folder.read('closed.md')}\nEdited ${scripts}.`);
    expect(await shows(`Edited ${scripts}`)).toEqual([true, true]);
    const [{ id }] = (await ada.get('/api/comments?entry=closed')).json().comments;
    await ada.post(`/api/comments/${id}`, { action: 'delete' });
  });
});
