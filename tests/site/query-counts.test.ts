import { SqliteFile } from '@/lib/db/sqlite-file';
import { expect, test, vi } from 'vitest';
import { ANONYMOUS, SYSTEM } from '@/lib/site/access/viewer';
import { raiseCounter } from '@/lib/db/counters';
import { listEntries } from '@/lib/editing/panel/entry-list';
import { servePath } from '@/lib/server/pages/serve-path';
import { destinationOf } from '@/lib/site/routes/open-route';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const ADDRESSES = [
  '/',
  '/blog',
  '/blog/p0',
  '/blog/tag/all',
  '/blog/2024',
  '/blog/author/someone',
  '/tags',
  '/blog/feed.xml',
  '/sitemap.xml',
];

/** The statements that reach SQLite for each kind of page, on a site with this many entries, and as many comments on each. */
async function statementsFor(size) {
  const ids = Array.from({ length: size }, (_, number) => `p${number}`);
  const { site, database } = await openSite(
    Object.fromEntries(
      ids.map((id) => [`${id}.md`, md({ id, date: '2024-03-01', tags: ['all'], author: 'Someone' })]),
    ),
  );
  await database.member.createMany({ data: ids.map((id) => ({ id, email: id, name: id })) });
  for (const entryId of ids) {
    const comment = (memberId, rank) => ({
      id: entryId + memberId,
      entryId,
      memberId,
      parentId: rank > 0 ? entryId + ids[0] : null,
      thread: '1',
      body: 'x',
      status: 'approved',
      fingerprint: entryId + memberId,
    });
    await database.comment.createMany({ data: ids.map(comment) });
  }
  const count = async (work) => {
    const spy = vi.spyOn(SqliteFile.prototype, 'prepare');
    await work();
    const calls = spy.mock.calls.length;
    vi.restoreAllMocks();
    return calls;
  };
  const counts = {};
  for (const address of ADDRESSES) {
    // So that no page is spared a query by the counts that an earlier one left.
    await raiseCounter(database, 'comments');
    counts[address] = await count(async () => {
      const view = await site.view(ANONYMOUS);
      const visit = {
        runtime: { site },
        view,
        query: new URLSearchParams(),
        publicOrigin: 'http://site.test',
      };
      expect(
        (await servePath(visit, address, destinationOf(view, address), new Headers())).status,
        address,
      ).toBe(200);
    });
  }
  const filter = { collection: 'blog', search: '', sort: 'date', direction: 'desc', page: 1 };
  counts.admin = await count(async () =>
    listEntries({ site, view: await site.view(SYSTEM), staff: { role: 'editor' } }, filter),
  );
  return counts;
}

test('no page makes more queries on a larger site', async () => {
  const [few, many] = [await statementsFor(3), await statementsFor(40)];
  expect(many).toEqual(few);
  expect(few['/blog/p0']).toBeGreaterThan(few['/sitemap.xml']);
  expect(Math.max(...Object.values(many))).toBeLessThanOrEqual(9);
});
