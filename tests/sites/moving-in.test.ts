import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'node-html-parser';
import { describe, expect, test } from 'vitest';
import { cli, serve } from '../support/server';
import { SITES } from './real-sites';

const TEMPLATE_SYNTAX = /\{%|%\}|\{\{|\{:[ .#\w]|\[\[|\{\/\*|^ *(!!!|\?\?\?|:::) ?\w|<\/?[A-Z][a-z]\w*[ />]/m;

/** Each site with the files that its own tool kept back, beside those that say they are drafts. */
const PROJECTS = {
  'jekyll-docs': /^(readme\.md|_(includes|layouts)\/)/,
  papermod: /^README\.md/,
  'next-starter': /^(README\.md|faq\/|data\/authors\/(?!default))/,
  'eleventy-base': /^README\.md/,
  mkdocs: /^(?!docs\/)/,
  vault: /^Templates\//,
};

async function follow(server, address) {
  let response = await server.get(encodeURI(address));
  for (let hops = 0; response.location?.startsWith('/') && hops < 3; hops++)
    response = await server.get(response.location);
  return response;
}

function pathOf(response) {
  const canonical = response.one('link[rel=canonical]')?.getAttribute('href');
  return canonical && decodeURI(new URL(canonical).pathname);
}

function textOutsideCode(html) {
  const main = parse(html, { blockTextElements: { script: false, style: false } }).querySelector('main');
  for (const code of main.querySelectorAll('pre, code, math')) code.remove();
  // The author of MkDocs' release notes wrote this as prose, and MkDocs prints it too.
  return main.text.replaceAll('{{ base_url }}/img/favicon.ico', '');
}

async function survey(name) {
  const dir = path.join(SITES, name);
  const { entries } = JSON.parse((await cli(['check', dir, '--json'])).stdout);
  const server = await serve(dir);
  const live = entries.filter(({ status }) => status === 'published');
  const figures = {
    listed: 0,
    unanswered: [],
    pages: 0,
    withSyntax: [],
    failed: [],
    keptBack: 0,
    leaked: [],
  };

  const list = `${dir}.addresses`;
  for (const line of fs.existsSync(list) ? fs.readFileSync(list, 'utf8').trim().split('\n') : []) {
    const [file, address] = line.split('\t');
    const response = await follow(server, address);
    const entry = live.find((entry) => entry.file === file);
    const isItsPage = entry && response.status === 200 && pathOf(response) === entry.url;
    figures.listed++;
    // A page may itself be a redirect to another site.
    if (!isItsPage && !response.location) figures.unanswered.push(address);
  }
  for (const { url } of live) {
    const { status, text } = await server.get(encodeURI(url));
    if (status >= 400) figures.failed.push(url);
    if (status !== 200) continue;
    figures.pages++;
    if (TEMPLATE_SYNTAX.test(textOutsideCode(text))) figures.withSyntax.push(url);
  }
  for (const file of fs
    .readdirSync(dir, { recursive: true })
    .filter((file) => /\.(mdx?|markdown)$/.test(file))) {
    const [, front = ''] = fs.readFileSync(path.join(dir, file), 'utf8').split(/^---\w*$/m, 2);
    if (!PROJECTS[name].test(file) && !/^(const )?(draft(:| =) true|published: false)/m.test(front)) continue;
    figures.keptBack++;
    const { name: stem } = path.parse(file);
    const guesses = [`/blog/${stem}`, `/${file}`, `/${file.replace(/^(content|data)\/|\.\w+$/g, '')}`];
    const answers = await Promise.all(
      guesses.map((guess) => follow(server, guess.toLowerCase().replaceAll(' ', '-'))),
    );
    // A guess may lead to a published file of the same name.
    const isUnlisted = (answer) => answer.status === 200 && !live.some(({ url }) => url === pathOf(answer));
    if (live.some((entry) => entry.file === file) || answers.some(isUnlisted)) figures.leaked.push(file);
  }
  await server.stop();
  return figures;
}

describe.runIf(fs.existsSync(SITES))('from its root, with no site.yaml', () => {
  test(
    'old addresses answer, template syntax is drawn, and what was kept back stays back',
    { timeout: 900_000 },
    async () => {
      const sites = {};
      for (const name of Object.keys(PROJECTS)) sites[name] = await survey(name);
      console.log(sites);
      for (const [name, { pages, withSyntax, failed, keptBack, leaked }] of Object.entries(sites)) {
        expect.soft([failed, leaked], name).toEqual([[], []]);
        expect.soft(keptBack, name).toBeGreaterThan(0);
        expect.soft(withSyntax.length / pages, `${name}: ${withSyntax}`).toBeLessThan(0.05);
      }
      const all = Object.values(sites);
      const unanswered = all.flatMap((figures) => figures.unanswered);
      const listed = all.reduce((sum, figures) => sum + figures.listed, 0);
      expect(1 - unanswered.length / listed, unanswered.join()).toBeGreaterThanOrEqual(0.98);
    },
  );
});
