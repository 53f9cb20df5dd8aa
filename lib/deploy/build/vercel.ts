import fs from 'node:fs';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { contextFor } from '@/lib/accounts/site-context';
import { setUpPath } from '@/lib/accounts/staff/first-admin';
import { loadSecret } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { UserError } from '@/lib/config/user-error';
import { ContentSource } from '@/lib/content/content-source';
import { warnOfLinks } from '@/lib/content/files/unfollowed-links';
import { Site } from '@/lib/site/site';
import { formatProblem, warningAt, type Problem } from '@/lib/text/problem';
import { checkTraces } from '../pack/check-traces';

/** The platform allows 250 MB for a function, of which the program takes the rest. */
const MOST_CONTENT_BYTES = 150 * 2 ** 20;

/**
 * The last step of a build on Vercel. It proves that the functions hold this site, and only then migrates
 * production's database and prints the first admin's link.
 */
export async function prepareForVercel(environment: Environment): Promise<void> {
  const content = new ContentSource(environment.siteDir, { dataDir: environment.dataDir });
  const bytes = [...content.index.files.values()].reduce((sum, { size }) => sum + size, 0);
  if (bytes > MOST_CONTENT_BYTES)
    throw new UserError(
      `The site's files take ${Math.round(bytes / 2 ** 20)} MB, and a function has room for 150. Shrink its media, or keep them on another host.`,
    );
  for (const problem of [...warnOfLinks(content.unfollowedLinks), ...warnOfUndated(content)])
    console.warn(formatProblem(problem));
  checkTraces(fs.realpathSync(environment.siteDir));

  const site = await Site.open(environment);
  try {
    const context = contextFor(
      site,
      { secret: loadSecret(environment), localOrigin: 'http://localhost' },
      await site.view(ANONYMOUS),
    );
    const setUp = environment.isPreview ? null : await setUpPath(context);
    if (setUp)
      console.log(`To create the first admin, open this within a day: ${context.sender.origin}${setUp}`);
  } finally {
    await site.close();
  }
}

function warnOfUndated({ index }: ContentSource): Problem[] {
  if (index.layout !== 'structured') return [];
  return index.entries
    .filter(({ date, collection }) => date === null && index.collections.get(collection)?.isDated)
    .map(({ file }) =>
      warningAt(file, 1, 'Vercel keeps no file times, so this post has no date there. Give it a "date".'),
    );
}
