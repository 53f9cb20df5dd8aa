import { ANONYMOUS } from '@/lib/site/access/viewer';
import { contextFor } from '@/lib/accounts/site-context';
import { readEnvironment } from '@/lib/config/environment';
import { ContentSource } from '@/lib/content/content-source';
import { checkSite } from '@/lib/site/check/check-site';
import { destinationOf } from '@/lib/site/routes/open-route';
import { Site } from '@/lib/site/site';
import { decrypt } from '@/lib/text/secrets';
import { onCleanup } from './cleanup';
import { freshDatabase } from './database';
import { makeFolder } from './folder';

export const SECRET = 'a secret for tests';

export function indexOf(files) {
  return new ContentSource(makeFolder(files).dir).index;
}

export function check(files) {
  return checkSite(readEnvironment(makeFolder(files).dir, {}));
}

/** A site on a real database, opened in this process. */
export async function openSite(files = {}, variables = {}) {
  const folder = makeFolder(files);
  const environment = readEnvironment(folder.dir, { ...(await freshDatabase()), ...variables });
  const open = async () => {
    const opened = await Site.open(environment, { watch: true });
    onCleanup(() => opened.close());
    return opened;
  };
  const site = await open();
  const visit = async (path, viewer = ANONYMOUS) => {
    const view = await site.view(viewer);
    return destinationOf(view, path).open(view);
  };
  return {
    ...{ site, folder, environment, visit, openAgain: open, database: site.database },
    page: async (path, viewer) => (await visit(path, viewer)).page,
    context: async (viewer = ANONYMOUS) =>
      contextFor(site, { secret: SECRET, localOrigin: 'http://site.test' }, await site.view(viewer)),
    queuedMail: async () => {
      const jobs = await site.database.outboxJob.findMany({ orderBy: { createdAt: 'asc' } });
      return jobs.map(({ payload }) => JSON.parse(decrypt(SECRET, 'outbox', payload)));
    },
  };
}

export const titles = (items) => items.map(({ title }) => title);
export const bodyOf = (entry) => entry.content.map(({ html }) => html).join('');
