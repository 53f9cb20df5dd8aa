import { expect, test } from 'vitest';
import { readEnvironment } from '@/lib/config/environment';
import { SearchIndexes } from '@/lib/search/search-indexes';
import { searchSite } from '@/lib/search/search-site';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { onCleanup } from '../support/cleanup';
import { md } from '../support/folder';
import { startMeilisearch } from '../support/meilisearch';
import { openSite } from '../support/site';

test.each([
  [{ VERCEL_ENV: 'preview' }, false],
  [{ VERCEL_ENV: 'preview', LOOSELEAF_OWN_DATABASE: '1' }, false],
  [{ VERCEL_ENV: 'production' }, true],
])('on Vercel with %o, search works and Meilisearch is used: %s', async (variables, isUsed) => {
  const meilisearch = await startMeilisearch();
  const { site, folder, environment } = await openSite({
    'site.yaml': { search: { indexes: { named: { driver: 'meilisearch' } } } },
    'a.md': md('title: A', 'A heron.'),
  });
  const onVercel = readEnvironment(folder.dir, {
    ...{ VERCEL: '1', DATABASE_URL: 'postgresql://unused', AUTH_SECRET: 'x', ...variables },
    ...{ MEILISEARCH_URL: meilisearch.url, LOOSELEAF_DATA_DIR: environment.dataDir },
  });
  const indexes = new SearchIndexes({ index: site.index, code: site.code, environment: onVercel });
  onCleanup(() => indexes.close());
  const view = await site.view(ANONYMOUS);
  for (const name of ['default', 'named']) {
    const index = indexes.named(name);
    expect(await searchSite(index, view, { query: 'heron' }, 1)).toMatchObject({ state: 'ready', total: 1 });
    await index.rebuild(site.code, () => undefined);
  }
  expect(meilisearch.requests.length > 0).toBe(isUsed);
});
