import type { Theme } from '@/components/theme/theme';
import type { ThemeSettings } from '@/lib/config/theme-settings';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { designOf } from '@/lib/site/design/design';
import { siteContents } from '@/lib/site/design/site-contents';
import { destinationOf } from '@/lib/site/routes/open-route';
import { pathOfAddress } from '@/lib/text/url-path';
import type { Visit } from '../http/visit';
import { plainHtml } from './plain-html';
import { isScreen } from './screen';
import { answerPath } from './serve-path';

const MOST_REDIRECTS = 3;

export interface UnsavedDesign {
  title: string;
  description: string;
  theme: ThemeSettings;
  /** Where the control panel can fetch a logo that is not yet the site's. */
  logoUrl: string;
}

/** A page as a guest would see it with this design, or as the staff would on a closed site. Null where it is no page. */
export async function previewDesign(
  staffVisit: Visit,
  path: string,
  unsaved: UnsavedDesign,
): Promise<string | null> {
  const guest = staffVisit.view.as(ANONYMOUS);
  const view = (await guest.isLetIn()) ? guest : staffVisit.view;
  const visit = { ...staffVisit, view, query: new URLSearchParams() };
  let reply = await answerPath(visit, path, destinationOf(view, path), new Headers());
  for (let hop = 0; hop < MOST_REDIRECTS && reply.headers.get('Location')?.startsWith('/'); hop++) {
    const next = pathOfAddress(reply.headers.get('Location') ?? '');
    reply = await answerPath(visit, next, destinationOf(view, next), new Headers());
  }
  if (!isScreen(reply) || (reply.status === 404 && path !== '/')) return null;

  const { theme } = reply.props as { theme: Theme };
  const design = await designOf(view.index, unsaved.theme);
  const contents =
    design.preset === 'manual' ? await siteContents(view, theme.language.handle, theme.currentUrl) : [];
  // In place, since the comments hold the same object. The screen adds the unsaved stylesheet itself.
  Object.assign(theme, {
    ...{ title: unsaved.title, description: unsaved.description || null, contents },
    design: {
      ...design,
      logo: design.logo && { ...design.logo, url: unsaved.logoUrl },
      stylesheetUrl: null,
      head: [],
    },
  } satisfies Partial<Theme>);
  return plainHtml(reply);
}
