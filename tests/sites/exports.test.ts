import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import { pathOfAddress } from '@/lib/text/url-path';
import { siteToImportInto } from '../import/exports';
import { BLOG } from '../support/folder';
import { bodyOf } from '../support/site';
import { SITES } from './real-sites';

/** WordPress's own test data for themes, as a running WordPress exported it. */
const EXPORTS = path.resolve(process.env.TEST_EXPORTS_DIR ?? path.join(SITES, '../exports'));

/** Read with patterns, apart from the importer. */
function publishedIn(xml) {
  const field = (item, tag) =>
    new RegExp(`<${tag}>(?:<!\\[CDATA\\[)?(.*?)(?:\\]\\]>)?</${tag}>`).exec(item)?.[1];
  return xml
    .match(/<item>.*?<\/item>/gs)
    .filter(
      (item) => /^(post|page)$/.test(field(item, 'wp:post_type')) && field(item, 'wp:status') === 'publish',
    )
    .map((item) => ({
      path: pathOfAddress(new URL(field(item, 'link')).pathname),
      id: field(item, 'wp:post_id'),
      day: field(item, 'wp:post_type') === 'post' && field(item, 'wp:post_date').slice(0, 10),
      hasPassword: Boolean(field(item, 'wp:post_password')),
      terms: [...item.matchAll(/domain="(category|post_tag)" nicename="([^"]*)"/g)]
        .filter(([, , slug]) => slug !== 'uncategorized')
        .map(([, kind, slug]) => pathOfAddress(`/${kind.replace('post_', '')}/${slug}`)),
    }));
}

test.skipIf(!fs.existsSync(EXPORTS)).each([
  [
    'wordpress-theme-test.xml',
    BLOG,
    { 'posts added': 58, 'pages added': 21, 'comments added': 29, 'menus added': 5 },
  ],
  ['wordpress-theme-test.xml', {}, { 'posts added': 58, 'pages added': 21 }],
  ['wordpress-blocks.xml', BLOG, { 'posts added': 61, 'pages added': 1, 'comments added': 2 }],
])('%s comes in whole, at its old addresses and dates', { timeout: 300_000 }, async (name, files, counts) => {
  const xml = fs.readFileSync(path.join(EXPORTS, name), 'utf8');
  const { bring, visit, site } = await siteToImportInto(files);
  // Its images are on other people's hosts.
  const trial = await bring(xml, { dryRun: true, skipImages: true });
  expect([trial, await bring(xml, { skipImages: true })]).toMatchObject([counts, counts]);
  expect(site.index.problems).toEqual([]);

  const unredirected = /not redirected \(\d+\): (.*)\./.exec(trial.warnings)?.[1].split(', ') ?? [];
  expect(unredirected.length).toBeLessThanOrEqual(files === BLOG ? 0 : 2);
  const arrive = async (address) => {
    const outcome = await visit(address);
    return outcome.kind === 'redirect' ? visit(pathOfAddress(outcome.url)) : outcome;
  };
  const dayOf = new Intl.DateTimeFormat('en-CA', { timeZone: site.index.settings.timezone }).format;
  for (const { path: old, id, day, hasPassword, terms } of publishedIn(xml)) {
    const { kind, page } = await arrive(old);
    expect
      .soft([kind, (await visit(`/archives/${id}`)).kind], old)
      .toEqual([hasPassword ? 'refused' : 'page', 'redirect']);
    if (!page?.entry) continue;
    if (day) expect.soft(dayOf(page.entry.date), old).toBe(day);
    const prose = bodyOf(page.entry).replace(/<(pre|code)\b.*?<\/\1>/gs, '');
    expect.soft(prose, old).not.toMatch(/\[(caption|gallery|audio|video|embed)\b|<!-- \/?wp:|&lt;!--|\*\*\w/);
    for (const term of terms.filter((address) => !unredirected.includes(path.basename(address))))
      expect.soft((await arrive(term)).kind, term).toBe('page');
  }
  const before = inventory(await site.view(SYSTEM)).length;
  expect(Object.keys(await bring(xml)).filter((what) => what.endsWith('added'))).toEqual([]);
  expect(inventory(await site.view(SYSTEM))).toHaveLength(before);
});
