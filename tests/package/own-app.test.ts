import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { openPage } from '../browser/browser';
import { crawl, failures } from '../support/client';
import { makeFolder, md } from '../support/folder';
import { askAsRouter } from '../support/router';
import { cli, PASSWORD, run, startProcess } from '../support/server';

const COUNTER = `'use client';
import { useState } from 'react';
export function Counter() {
  const [count, setCount] = useState(0);
  return <button className="tracking-[0.375em]" onClick={() => setCount(count + 1)}>{\`Clicked \${count}\`}</button>;
}`;
const PRICING = `import Link from 'next/link';
import { Comments, EntryBody, Form, getSite, Search } from 'looseleaf/next';
import { Counter } from '@/components/counter';
export const metadata = { title: 'Pricing' };
export default async function Pricing() {
  const site = await getSite();
  const gated = await site.query('blog').find('gated');
  return (
    <>
      <h1>Pricing for {site.member?.email ?? 'a guest'}</h1>
      <p id="lock">{gated?.lock}</p>
      <EntryBody id="gated" /> <Comments id="open" /> <Form handle="ask" /> <Search /> <Counter />
      <Link href="/blog/open">Read on</Link>
    </>
  );
}`;
const FILES = {
  'components/counter.tsx': COUNTER,
  'app/pricing/page.tsx': PRICING,
  'app/faq/page.tsx': PRICING,
  'app/whoami/route.ts': `import { getSite } from 'looseleaf/next';
export const GET = async () => Response.json((await getSite()).member?.email ?? null);`,
  'next.config.ts': `import { withLooseleaf } from 'looseleaf/next';
export default withLooseleaf({}, { sharedRoutes: ['/faq'] });`,
  'content/collections/pages/pricing.md': md({ title: 'Hidden by the route' }),
  'content/collections/blog/2024-03-01.open.md': md({ id: 'open', title: 'Open' }, 'Plain *words*'),
  'content/collections/blog/2024-03-02.gated.md': md(
    { id: 'gated', protect: 'logged_in', image: 'gated.svg' },
    'zqsecret',
  ),
  'content/assets/assets.yaml': {},
  'public/assets/gated.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><title>zqsecret</title></svg>',
  'resources/forms/ask.yaml': { title: 'Ask' },
  'resources/blueprints/forms/ask.yaml': { fields: [{ handle: 'question', field: { type: 'text' } }] },
};
const env = { NEXT_TELEMETRY_DISABLED: '1' };

let app;
const start = (...command) => startProcess(['npx', ...command], { cwd: app.dir, env });
async function inApp(...command) {
  const { code, stdout, stderr } = await run(command, { cwd: app.dir, env });
  expect(code, stdout + stderr).toBe(0);
  return stdout + stderr;
}

async function expectCounterToCount(page) {
  const counter = page.getByRole('button', { name: 'Clicked 0' });
  // React marks an element once it has hydrated it.
  await expect.poll(() => counter.evaluate((button) => Object.keys(button).length)).toBeGreaterThan(0);
  await counter.click();
  const spacing = await page
    .getByRole('button', { name: 'Clicked 1' })
    .evaluate((button) => getComputedStyle(button).letterSpacing);
  expect(spacing).toBe('6px');
}

async function newMember(server, email) {
  const client = server.client();
  await client.post('/register', { email, password: PASSWORD });
  return client;
}

beforeAll(async () => {
  app = makeFolder();
  expect((await cli(['init', '--app', app.dir])).code).toBe(0);
  const packed = async () =>
    app.path(
      JSON.parse((await run(['npm', 'pack', '--json', '--pack-destination', app.dir])).stdout)[0].filename,
    );
  await inApp('npm', 'install', '--prefer-offline', process.env.TEST_PACKAGE ?? (await packed()));

  for (const file of Object.entries(FILES)) app.write(...file);
  await inApp('npx', 'looseleaf', 'theme', 'copy', 'post');
  const template = app.read('theme/templates/post.tsx').toString();
  app.write(
    'theme/templates/post.tsx',
    `import { Counter } from '@/components/counter';\n${template.replace('<article', '<Counter /><article')}`,
  );
  await inApp('npx', 'looseleaf', 'theme', 'copy', 'layout/footer');
  app.write(
    'theme/layout/footer.tsx',
    app.read('theme/layout/footer.tsx').toString().replace('</footer>', '<i>Own footer</i></footer>'),
  );
}, 1_200_000);

test('"next dev" serves content, a page of its own and the copies', { timeout: 400_000 }, async () => {
  const server = await start('next', 'dev', '--port', '0');
  const post = await server.client().get('/blog/open');
  expect([post.status, post.one('main button').text, post.one('footer i').text]).toEqual([
    200,
    'Clicked 0',
    'Own footer',
  ]);
  app.write('app/added/page.tsx', 'export default function Added() { return <h1>Added</h1>; }');
  await expect.poll(async () => (await server.client().get('/added')).status, { timeout: 60_000 }).toBe(200);
  await server.stop();
});

describe('once built', () => {
  beforeAll(async () => {
    // With every piece copied, the build also checks the types of each.
    const names = (await inApp('npx', 'looseleaf', 'theme', 'list'))
      .split('\n')
      .filter((line) => /^\S+$/.test(line));
    fs.cpSync(app.path('node_modules/looseleaf/dist/theme-source'), app.path('theme'), {
      recursive: true,
      filter: (file) =>
        !/\.\w+$/.test(file) ||
        names.some((name) => file.replace(/\.\w+$/, '').endsWith(`theme-source/${name}`)),
    });
    // Where CI is set, Next warns of a machine that has no such folder.
    fs.mkdirSync(app.path('.next/cache'), { recursive: true });
    expect(await inApp('npx', 'next', 'build')).not.toMatch(/warn|⚠/i);
  }, 900_000);

  describe.each([
    ['next', 'BYPASS'],
    ['looseleaf', 'HIT'],
  ])('"%s start"', (program, cached) => {
    let server;
    beforeAll(async () => void (server = await start(program, 'start', '--port', '0')));

    test('serves every page with its status, and keeps what is closed closed', async () => {
      expect(failures(await crawl(server.client(), ['/', '/latest']))).toEqual([]);
      const answers = [];
      for (const address of ['/nothing', '/blog/gated', '/assets/gated.svg'])
        answers.push(await server.client().get(address));
      expect([answers.map(({ status }) => status), answers[0].one('main h1').text]).toEqual([
        [404, 302, 404],
        'Page not found',
      ]);
      expect((await server.client().get('/blog/open')).headers.get('x-cache')).toBe(cached);
    });

    test("a page of its own wins over content, has the theme's layout, and sees the site as its visitor does", async () => {
      const member = await newMember(server, `${program}@example.com`);
      for (const address of ['/pricing', '/faq']) {
        const [members, , guests] = [
          await member.get(address),
          await server.client().get(address),
          await server.client().get(address),
        ];
        expect([members.one('h1').text, members.one('main .prose').text]).toEqual([
          `Pricing for ${program}@example.com`,
          'zqsecret',
        ]);
        expect([
          guests.status,
          guests.one('h1').text,
          guests.one('#lock').text,
          guests.one('footer i').text,
        ]).toEqual([200, 'Pricing for a guest', 'login', 'Own footer']);
        expect([
          guests.one('title').text,
          guests.all('#form-ask, #comments, main [role=search]').length,
        ]).toEqual([expect.stringMatching(/^Pricing · /), 3]);
        expect(guests.text + (await askAsRouter(server.client(), address)).text).not.toContain('zqsecret');
        expect(guests.headers.get('x-cache')).toBe(address === '/faq' ? cached : 'BYPASS');
      }
      expect((await member.get('/whoami')).json()).toBe(`${program}@example.com`);
    });

    test('a client component can be clicked, in a page and in a copied template', async () => {
      const page = await openPage(server.origin);
      await page.goto('/blog/open');
      await expectCounterToCount(page);
      await page.goto('/pricing');
      await expectCounterToCount(page);
      await page.getByRole('link', { name: 'Read on' }).click();
      await page.getByRole('heading', { name: 'Open', level: 1 }).waitFor();
      await expectCounterToCount(page);
    });
  });

  test('the export and minimal scripts use the copies too', async () => {
    await inApp('npx', 'looseleaf', 'export', '--out', 'out');
    const exported = app.read('out/blog/open/index.html').toString();
    expect(exported).toMatch(/Clicked 0.*Own footer/s);
    expect(app.read(`out${/href="(\/_theme\/[^"]+\.css)"/.exec(exported)[1]}`).toString()).toContain(
      '.375em',
    );
    app.write('content/site.yaml', { theme: { scripts: 'minimal' } });
    const { text } = await (await start('looseleaf', 'start', '--port', '0')).client().get('/blog/open');
    expect([/Clicked 0.*Own footer/s.test(text), text.includes('/_next/')]).toEqual([true, false]);
  });
});

test(
  "the manual's files add a blog to an app that has a layout and pages of its own",
  { timeout: 600_000 },
  async () => {
    for (const folder of ['app', 'theme', 'content', 'out', 'public', '.next'])
      fs.rmSync(app.path(folder), { recursive: true, force: true });
    app.write(
      'app/layout.tsx',
      'export default function Root({ children }: { children: React.ReactNode }) { return <html><body><nav>Shop</nav>{children}</body></html>; }',
    );
    app.write('app/page.tsx', 'export default function Home() { return <h1>Our shop</h1>; }');
    app.write('public/logo.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>');
    const manual = app
      .read('node_modules/looseleaf/docs/next.md')
      .toString()
      .split('## In an app that you have')[1];
    for (const [, file, text] of manual.matchAll(/^```\w+\n(?:\/\/|#) (\S+)\n(.*?)^```/gms))
      app.write(file, text);
    app.write('content/collections/blog/2024-03-01.open.md', md({ title: 'Open' }, 'Plain *words*'));
    await inApp('npx', 'next', 'build');

    const client = (await start('next', 'start', '--port', '0')).client();
    const post = await client.get('/blog/open');
    expect([
      post.one('nav').text,
      post.one('.prose em').text,
      post.all('link[href^="/_theme/"][rel=stylesheet]').length,
    ]).toEqual(['Shop', 'words', 1]);
    const statuses = {};
    for (const address of [
      '/',
      '/logo.svg',
      '/blog',
      '/blog/feed.xml',
      '/blog/nothing',
      '/login',
      '/admin',
      '/api/search?q=words',
    ])
      statuses[address] = (await client.get(address)).status;
    expect(Object.values(statuses), JSON.stringify(statuses)).toEqual([
      200, 200, 200, 200, 404, 200, 303, 200,
    ]);
    expect([
      (await client.get('/')).one('h1').text,
      (await client.get('/')).headers.get('content-security-policy'),
    ]).toEqual(['Our shop', null]);
  },
);
