import fs from 'node:fs';
import path from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { parse } from 'node-html-parser';
import * as toml from 'smol-toml';
import { describe, expect, test } from 'vitest';
import * as yaml from 'yaml';
import { crawl, failures } from '../support/client';
import { cli, serve } from '../support/server';
import { SITES } from './real-sites';

const filesOf = (dir) =>
  fs.readdirSync(dir, { recursive: true }).filter((file) => fs.statSync(path.join(dir, file)).isFile());
const stamps = (dir) => filesOf(dir).map((file) => `${file} ${fs.statSync(path.join(dir, file)).mtimeMs}`);
const squeeze = (text) => text.replace(/\s+/g, '');

describe.runIf(fs.existsSync(SITES))('real sites', () => {
  test(
    'the Rust blog has all 750 posts at their own paths, in its lists and unchanged',
    { timeout: 400_000 },
    async () => {
      const dir = path.join(SITES, 'rust-blog');
      const before = stamps(dir);
      const posts = filesOf(dir)
        .map((file) => toml.parse(fs.readFileSync(path.join(dir, file), 'utf8').split('+++')[1]))
        .filter((keys) => keys.path);
      const server = await serve(dir);
      const pages = await crawl(server.client());
      expect([posts.length, failures(pages)]).toEqual([750, []]);

      const listed = [...pages]
        .filter(([address]) => /^\/blog(\/page\/\d+)?$/.test(address))
        .map(([, { text }]) => text)
        .join('');
      for (const { path: address, title, authors } of posts) {
        const header = parse(pages.get(`/${address}`).text).querySelector('article header');
        const shown = [
          header.querySelector('h1').text,
          header.querySelector('time').getAttribute('datetime'),
          header.querySelectorAll('a[href*="/author/"]').map(({ text }) => text),
        ];
        expect(shown).toEqual([
          title.trim(),
          /\d{4}\/\d\d\/\d\d/.exec(address)[0].replaceAll('/', '-'),
          authors.map((name) => name.trim()),
        ]);
        expect(listed.includes(`href="/${address}"`), address).toBe(true);
      }
      const aliased = posts.find(({ aliases }) => aliases);
      expect((await server.get(`/${aliased.aliases[0]}`)).location).toBe(`/${aliased.path}`);
      const dayOf = (address) => /\d{4}\/\d\d\/\d\d/.exec(address)[0];
      const { item } = new XMLParser().parse(pages.get('/blog/feed.xml').text).rss.channel;
      expect(item.map(({ link }) => dayOf(link))).toEqual(
        posts
          .map((post) => dayOf(post.path))
          .sort()
          .reverse()
          .slice(0, 50),
      );
      expect(stamps(dir)).toEqual(before);
    },
  );

  test('cactus hides its draft and shows its images', async () => {
    const server = await serve(path.join(SITES, 'cactus'));
    const pages = await crawl(server.client());
    expect([failures(pages), (await server.get('/blog/draft-post')).status]).toEqual([[], 404]);
    expect([...pages.values()].some(({ text }) => text.includes('A working draft'))).toBe(false);
    expect(parse(pages.get('/blog').text).querySelectorAll('article')).toHaveLength(6);
    expect([...pages.keys()].some((address) => address.endsWith('cover.png'))).toBe(true);
  });

  test.each([
    ['starters-creek', 7],
    ['documental', 3],
  ])('%s shows the text of all its %i entries', async (name, count) => {
    const dir = path.join(SITES, name);
    const { entries } = JSON.parse((await cli(['check', dir, '--json'])).stdout);
    const server = await serve(dir);
    expect([entries.length, failures(await crawl(server.client()))]).toEqual([count, []]);
    const textsIn = (value) =>
      typeof value === 'object' && value
        ? [value.text ?? value.code ?? [], ...Object.values(value).map(textsIn)].flat()
        : [];
    for (const { file, url } of entries) {
      const [, front, body] = fs.readFileSync(path.join(dir, file), 'utf8').split(/^---$/m);
      const shown = squeeze(
        parse((await server.get(url)).text, { blockTextElements: {} }).querySelector('main').text,
      );
      for (const text of [body, ...textsIn(yaml.parse(front))]) expect(shown, url).toContain(squeeze(text));
    }
  });
});
