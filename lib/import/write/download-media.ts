import path from 'node:path';
import { fileTypeFromBuffer } from 'file-type';
import type { Settings } from '@/lib/config/settings';
import { MEDIA_TYPES } from '@/lib/content/media-library';
import { prepareUpload } from '@/lib/media/prepare-upload';
import type { Site } from '@/lib/site/site';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';
import { slugify } from '@/lib/text/slug';
import { decodePath, splitSuffix } from '@/lib/text/url-path';
import { own } from '@/lib/text/values';
import { download } from '../download';
import type { ImportedEntry, ImportOptions, Tally } from '../imported';

const SECONDS_FOR_EACH = 20;
const AT_ONCE = 4;
const ADDRESS = String.raw`https?:\/\/(?:\\.|[^\s)>"\\])+`;
const IMAGE = new RegExp(String.raw`!\[(?:\\.|[^\]\\])*\]\(<?(${ADDRESS})`, 'g');
const LINK_OR_SOURCE = new RegExp(String.raw`(?<=\]\(<?| (?:src|poster)=")${ADDRESS}`, 'g');
/** Where WordPress, Ghost and Substack keep what was uploaded. */
const UPLOAD =
  /\/wp-content\/uploads\/|\.files\.wordpress\.com\/|\/content\/(images|files|media)\/|\/\/substack-post-media\.|\.substack\.com\/(api\/v1\/(audio|file)|feed\/podcast)\//;

/** Downloads an entry's images and files into its own folder, where they are as protected as it is. One that fails keeps its address. */
export async function withOwnMedia(
  site: Site,
  entry: ImportedEntry,
  folder: string,
  options: ImportOptions,
  tally: Tally,
): Promise<{ entry: ImportedEntry; files: string[] }> {
  const inBody = [...entry.body.matchAll(IMAGE)].map(([, typed = '']) => typed);
  const images = new Set(
    [entry.heroUrl ?? '', ...entry.galleryUrls, ...inBody].filter((typed) => /^https?:/.test(typed)),
  );
  const linked = new Set(
    (entry.body.match(LINK_OR_SOURCE) ?? []).filter((typed) => UPLOAD.test(typed) && !images.has(typed)),
  );
  for (const typed of linked) {
    const extension = path.posix.extname(splitSuffix(typed)[0]).toLowerCase();
    const isServed = !extension || own(MEDIA_TYPES, extension) !== undefined;
    if (isServed && !options.skipImages) continue;
    linked.delete(typed);
    tally.note({
      what: `Linked files that stay on the old site${isServed ? '' : ', as only images, PDF, audio and video are served'}`,
      example: unescaped(typed),
      remedy: 'Move them before that site closes.',
    });
  }
  if (options.dryRun && !options.skipImages) {
    tally.add('images to download', images.size);
    tally.add('files to download', linked.size);
  }
  if (options.dryRun || options.skipImages) return { entry, files: [] };

  const names = new Map<string, string>();
  const waiting = [...images, ...linked];
  const work = async (): Promise<void> => {
    for (let typed = waiting.shift(); typed; typed = waiting.shift()) {
      const [address, kind] = [unescaped(typed), images.has(typed) ? 'images' : 'files'];
      try {
        names.set(typed, await fetchInto(site, folder, address, options));
        tally.add(`${kind} downloaded`);
      } catch (error) {
        tally.add(`${kind} left at their old addresses`);
        tally.warn(`"${entry.title}" keeps the address ${address}, because ${messageOf(error)}`);
      }
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  const local = (address: string): string => names.get(address) ?? address;
  return {
    files: [...names.values()].map((name) => `${folder}/${name}`),
    entry: {
      ...entry,
      body: entry.body.replace(LINK_OR_SOURCE, local),
      heroUrl: entry.heroUrl && local(entry.heroUrl),
      galleryUrls: entry.galleryUrls.map(local),
    },
  };
}

/** Gives its name in the folder. */
async function fetchInto(
  site: Site,
  folder: string,
  address: string,
  options: ImportOptions,
): Promise<string> {
  const { media } = site.index.settings;
  const downloaded = await download(address, {
    maxBytes: media.max_megabytes * 2 ** 20,
    seconds: SECONDS_FOR_EACH,
    allowsPrivate: options.allowPrivateAddresses === true,
  });
  const { bytes, extension } = await prepared(downloaded, media);
  const stem =
    slugify(path.posix.parse(decodePath(new URL(address).pathname)).name, { romanise: true })
      .replace(/[^\w-]/g, '')
      .slice(0, 50) || 'image';
  const name = `${stem}-${sha256(address).slice(0, 6)}${extension}`;
  await site.store.write(`${folder}/${name}`, bytes, null);
  return name;
}

/** A recording is stored as it is, and anything else as an upload would be. */
async function prepared(
  bytes: Buffer,
  media: Settings['media'],
): Promise<{ bytes: Buffer; extension: string }> {
  const extension = `.${(await fileTypeFromBuffer(bytes).catch(() => undefined))?.ext}`;
  return /^(audio|video)\//.test(own(MEDIA_TYPES, extension) ?? '')
    ? { bytes, extension }
    : prepareUpload(bytes, media);
}

function unescaped(typed: string): string {
  return typed.replace(/\\(.)/g, '$1').replaceAll('&#x26;', '&');
}
