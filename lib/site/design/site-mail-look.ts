import { mailLook, type MailLook } from '@/lib/mail/mail-look';
import type { SiteView } from '../site-view';
import { brandFile, designUrl } from './design-files';

export function siteMailLook({ index, settings }: SiteView, origin: string): MailLook {
  const logo = brandFile(index, settings.theme.logo);
  return mailLook(settings.theme, logo ? origin + designUrl('mail-logo.png', logo.stamp) : null);
}
