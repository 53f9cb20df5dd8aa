import fs from 'node:fs/promises';
import { log } from '@/lib/config/log';
import { brandPicture } from '@/lib/media/design/brand-picture';
import { keptPicture } from '@/lib/media/design/kept-picture';
import { drawSharingImage, type SharingCard } from '@/lib/media/design/sharing-image';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { brandFile } from '@/lib/site/design/design-files';
import { siteIdentity } from '@/lib/site/pages/frame';
import type { DesignRoute } from '@/lib/site/routes/route';
import type { SiteView } from '@/lib/site/site-view';
import { decodeText } from '@/lib/text/decode-text';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';
import { text } from '../http/responses';
import type { Visit } from '../http/visit';
import { serveMedia, type TransferHeaders } from './serve-media';

/** Sends the site's stylesheet, logo or icon, or a post's sharing image. Null where there is none to send. */
export async function serveDesign(
  { view, runtime }: Visit,
  route: DesignRoute,
  headers: TransferHeaders,
): Promise<Response | null> {
  const { dataDir } = runtime.site.environment;
  if (route.kind === 'stylesheet') {
    const bytes = await fs.readFile(route.file.absolute).catch(() => null);
    return bytes && text(decodeText(bytes).text, 'text/css');
  }
  if (route.kind === 'brand-picture') {
    const { file, picture } = route;
    if (picture === 'logo.svg') return serveMedia(file, 0, headers, dataDir);
    const made = await brandPicture(file, picture, dataDir).catch((error: unknown) => {
      log.warn(`${file.path} could not be resized, and is sent as it is: ${messageOf(error)}`);
    });
    return made ? pictureResponse(made, 'image/png', headers) : serveMedia(file, 0, headers, dataDir);
  }
  // It is for other sites to show, so it says only what a guest may know, whoever asks.
  const admission = await view.as(ANONYMOUS).admit(route.entryId);
  const post = 'facts' in admission ? admission.facts : null;
  if (!post && route.entryId !== null) return null;
  const card = sharingCard(view, post?.title ?? siteIdentity(view).description ?? '', post?.language);
  const bytes = await keptPicture(dataDir, `sharing/${post?.id ?? ''}`, card, () =>
    drawSharingImage(card, dataDir),
  );
  return pictureResponse(bytes, 'image/jpeg', headers);
}

export function sharingCard(view: SiteView, title: string, language?: string): SharingCard {
  const { preset, fonts, accent, logo } = view.settings.theme;
  return {
    title,
    siteTitle: siteIdentity(view, language).title,
    theme: { preset, fonts, accent },
    logo: brandFile(view.index, logo),
  };
}

export function pictureResponse(bytes: Buffer, type: string, asked: TransferHeaders): Response {
  const headers = { 'Content-Type': type, ETag: `"${sha256(bytes).slice(0, 24)}"` };
  return asked.get('if-none-match')?.includes(headers.ETag)
    ? new Response(null, { status: 304, headers })
    : new Response(new Uint8Array(bytes), { headers: { ...headers, 'Content-Length': `${bytes.length}` } });
}
