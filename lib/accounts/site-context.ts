import { oldOrigin } from '@/lib/content/generators/project-settings';
import { entryJoinedFrom } from '@/lib/site/entry-joined-from';
import { siteMailLook } from '@/lib/site/design/site-mail-look';
import { announcer } from '@/lib/site/events/announce';
import { siteIdentity } from '@/lib/site/pages/frame';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { translatorFor } from '@/lib/site/wording';
import type { Context } from './context';

export interface Deployment {
  secret: string;
  /** Where this server listens, for a site that has no public address configured. */
  localOrigin: string;
}

/** The address for links that leave the site: in feeds, meta tags and mail. */
export function publicOrigin(site: Site, { localOrigin }: Pick<Deployment, 'localOrigin'>): string {
  const { environment, index } = site;
  return (
    environment.url ??
    index.settings.url ??
    environment.platformUrl ??
    oldOrigin(index.generator) ??
    localOrigin
  );
}

export function contextFor(site: Site, deployment: Deployment, view: SiteView): Context {
  const { settings, viewer } = view;
  const t = translatorFor(view);
  return {
    t,
    database: site.database,
    settings,
    sender: {
      secret: deployment.secret,
      siteTitle: siteIdentity(view).title,
      origin: publicOrigin(site, deployment),
      from: settings.mail.from,
      // Few requests send email.
      get look() {
        return siteMailLook(view, publicOrigin(site, deployment));
      },
      locale: view.language().locale,
      t,
    },
    announce: announcer(site),
    canSendMail: site.environment.smtpUrl !== null,
    stripe: site.environment.stripe,
    joinedFrom: (named, returnTo) => entryJoinedFrom(view, named, returnTo),
    address: viewer.address,
  };
}
