import { afterEach, expect, test, vi } from 'vitest';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { destinationOf } from '@/lib/site/routes/open-route';
import { md } from '../support/folder';
import { openSite, titles } from '../support/site';

afterEach(() => vi.useRealTimers());

test("today is the day in the site's time zone, and a page that names it lasts until midnight there", async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-03-09T23:30:00Z') });
  const filter = { collection: 'blog', conditions: [{ field: 'date', operator: 'is', value: 'today' }] };
  const { site } = await openSite({
    'site.yaml': { timezone: 'Asia/Tokyo' },
    'eve.md': md({ title: 'Eve', date: '2024-03-09 23:59' }),
    'dawn.md': md({ title: 'Dawn', date: '2024-03-10' }),
    'list.md': md({ title: 'List', filter }),
  });
  const view = await site.view(ANONYMOUS);
  const { page } = await destinationOf(view, '/blog/list').open(view);
  expect(titles(page.entry.fields.filter.cards)).toEqual(['Dawn']);
  expect(new Date(view.dependencies.until).toISOString()).toBe('2024-03-10T15:00:00.000Z');
});
