import { ANONYMOUS } from '@/lib/site/access/viewer';
import { contextFor } from '@/lib/accounts/site-context';
import { setUpPath } from '@/lib/accounts/staff/first-admin';
import { loadSecret } from '@/lib/config/data-dir';
import { readEnvironment } from '@/lib/config/environment';
import { UserError } from '@/lib/config/user-error';
import { Site } from '@/lib/site/site';

/** The platform allows 250 MB for a function, of which the program takes the rest. */
const MOST_CONTENT_BYTES = 150 * 2 ** 20;

/** The last step of a build on Vercel: it migrates production's database, and prints the first admin's link. */
export async function prepareForVercel(): Promise<void> {
  const environment = readEnvironment('.');
  const site = await Site.open(environment);
  try {
    const bytes = site.index.media.all.reduce((sum, { size }) => sum + size, 0);
    if (bytes > MOST_CONTENT_BYTES)
      throw new UserError(
        `The site's media take ${Math.round(bytes / 2 ** 20)} MB, and a function has room for 150. Shrink them, or keep them on another host.`,
      );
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
