import fs from 'node:fs/promises';
import path from 'node:path';
import { log } from '@/lib/config/log';
import { IMAGE_WIDTHS, imageSize, loadSharp, MAX_IMAGE_PIXELS } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';

const QUALITY = 80;

const underWay = new Map<string, Promise<string | null>>();
let lastResize: Promise<unknown> = Promise.resolve();

/** The path of a WebP copy at one of the listed widths, made on first use; null where the original should be sent. */
export async function resizedImage(file: MediaFile, width: number, dataDir: string): Promise<string | null> {
  if (!IMAGE_WIDTHS.includes(width) || !(await imageSize(file))?.isResizable) return null;
  const folder = path.join(dataDir, 'images', sha256(file.path).slice(0, 24));
  const copy = path.join(folder, `${sha256(file.stamp).slice(0, 16)}-${width}.webp`);
  if (await fs.stat(copy).catch(() => null)) return copy;
  let work = underWay.get(copy);
  if (!work) {
    // One at a time, because each holds a whole photograph in memory.
    work = lastResize.then(() => makeCopy(file, width, copy)).finally(() => underWay.delete(copy));
    underWay.set(copy, (lastResize = work));
  }
  return work;
}

async function makeCopy(file: MediaFile, width: number, copy: string): Promise<string | null> {
  const { dir, base } = path.parse(copy);
  try {
    const sharp = await loadSharp();
    const image = sharp(file.absolute, { limitInputPixels: MAX_IMAGE_PIXELS, autoOrient: true });
    const bytes = await image
      .resize({ width, withoutEnlargement: true })
      .webp({ quality: QUALITY })
      .toBuffer();
    await fs.mkdir(dir, { recursive: true });
    const version = base.split('-')[0] ?? '';
    for (const name of await fs.readdir(dir))
      if (!name.startsWith(version)) await fs.rm(path.join(dir, name), { force: true });
    await fs.writeFile(`${copy}.${process.pid}`, bytes);
    await fs.rename(`${copy}.${process.pid}`, copy);
    return copy;
  } catch (error) {
    log.warn(`${file.path} could not be resized, and is sent as it is: ${messageOf(error)}`);
    return null;
  }
}
