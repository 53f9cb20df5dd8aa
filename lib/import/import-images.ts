import path from 'node:path';
import { prepareUpload } from '@/lib/media/prepare-upload';
import type { Site } from '@/lib/site/site';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';
import { slugify } from '@/lib/text/slug';
import { decodePath } from '@/lib/text/url-path';
import { download } from './download';
import type { ImportedEntry, ImportOptions, Tally } from './imported';

const SECONDS_FOR_EACH = 20;
const MARKDOWN_IMAGE = /!\[(?:\\.|[^\]\\])*\]\(<?(https?:\/\/(?:\\.|[^\s)>\\])+)/g;

/** Downloads an entry's images into its own folder, where they are as protected as it is. One that fails keeps its address. */
export async function withOwnImages(
  site: Site,
  entry: ImportedEntry,
  folder: string,
  options: ImportOptions,
  tally: Tally,
): Promise<ImportedEntry> {
  const inBody = [...entry.body.matchAll(MARKDOWN_IMAGE)].map(([, typed = '']) => typed);
  const addresses = [...new Set([entry.heroUrl ?? '', ...entry.galleryUrls, ...inBody])].filter((address) =>
    /^https?:/.test(address),
  );
  if (options.dryRun && !options.skipImages) tally.add('images to download', addresses.length);
  if (options.dryRun || options.skipImages) return entry;

  const { media } = site.index.settings;
  const names = new Map<string, string>();
  for (const typed of addresses) {
    const address = typed.replace(/\\(.)/g, '$1');
    try {
      const downloaded = await download(address, {
        maxBytes: media.max_megabytes * 2 ** 20,
        seconds: SECONDS_FOR_EACH,
        allowsPrivate: options.allowPrivateAddresses === true,
      });
      const { bytes, extension } = await prepareUpload(downloaded, media);
      const stem =
        slugify(path.posix.parse(decodePath(new URL(address).pathname)).name, { romanise: true })
          .replace(/[^\w-]/g, '')
          .slice(0, 50) || 'image';
      const name = `${stem}-${sha256(address).slice(0, 6)}${extension}`;
      await site.store.write(`${folder}/${name}`, bytes, null);
      names.set(typed, name);
      tally.add('images downloaded');
    } catch (error) {
      tally.warn(`"${entry.title}" keeps the address ${address}, because ${messageOf(error)}`);
    }
  }
  const local = (address: string): string => names.get(address) ?? address;
  const body = [...names].reduce(
    (text, [address, name]) =>
      text
        .replaceAll(`](${address})`, `](${name})`)
        .replaceAll(`](${address} `, `](${name} `)
        .replaceAll(`](<${address}>`, `](<${name}>`),
    entry.body,
  );
  return {
    ...entry,
    body,
    heroUrl: entry.heroUrl && local(entry.heroUrl),
    galleryUrls: entry.galleryUrls.map(local),
  };
}
