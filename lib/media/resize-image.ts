import fs from 'node:fs/promises';
import path from 'node:path';
import { log } from '@/lib/config/log';
import { workQueue } from '@/lib/config/work-queue';
import { IMAGE_WIDTHS, imageSize, loadSharp, MAIL_WIDTH, MAX_IMAGE_PIXELS } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';
import { messageOf } from '@/lib/text/problem';
import { folderOfCopies, removeCopies, versionOfCopies } from './resized-copies';

const QUALITY = 80;
const WEBP_MOST_PIXELS_HIGH = 16_383;

type Format = 'webp' | 'jpeg' | 'png';

const underWay = new Map<string, Promise<string | null>>();
/** One at a time, because each holds a whole photograph in memory. */
const resizes = workQueue('images to resize', { atOnce: 1, waiting: 200 });

/**
 * The path of a copy at one of the listed widths, made on first use; null where the original should be sent.
 * Its extension says its format.
 */
export async function resizedImage(file: MediaFile, width: number, dataDir: string): Promise<string | null> {
  const format = await formatOfCopy(file, width);
  if (!format) return null;
  const copy = path.join(folderOfCopies(dataDir, file.path), `${versionOfCopies(file)}-${width}.${format}`);
  if (await fs.stat(copy).catch(() => null)) return copy;
  let work = underWay.get(copy);
  if (!work) {
    work = resizes.run(() => makeCopy(file, width, format, copy)).finally(() => underWay.delete(copy));
    underWay.set(copy, work);
  }
  return work;
}

async function formatOfCopy(file: MediaFile, width: number): Promise<Format | null> {
  if (!file.type.startsWith('image/') || (width !== MAIL_WIDTH && !IMAGE_WIDTHS.includes(width))) return null;
  const size = await imageSize(file);
  if (!size) return null;
  if (width !== MAIL_WIDTH)
    return size.isResizable && size.height * Math.min(width / size.width, 1) <= WEBP_MOST_PIXELS_HIGH
      ? 'webp'
      : null;
  // Many mail programs render no WebP, AVIF or SVG, but all of them play a GIF.
  if (file.type === 'image/gif' && size.isAnimated) return null;
  return size.hasAlpha || file.type === 'image/png' || file.type === 'image/gif' ? 'png' : 'jpeg';
}

async function makeCopy(
  file: MediaFile,
  width: number,
  format: Format,
  copy: string,
): Promise<string | null> {
  try {
    const sharp = await loadSharp();
    // Given its path, a drawing could take in the files beside it.
    const input = file.extension === '.svg' ? await fs.readFile(file.absolute) : file.absolute;
    const bytes = await sharp(input, { limitInputPixels: MAX_IMAGE_PIXELS, autoOrient: true })
      .resize({ width, withoutEnlargement: true })
      .toFormat(format, format === 'png' ? {} : { quality: QUALITY })
      .toBuffer();
    await fs.mkdir(path.dirname(copy), { recursive: true });
    await removeCopies(path.dirname(copy), versionOfCopies(file));
    await fs.writeFile(`${copy}.${process.pid}`, bytes);
    await fs.rename(`${copy}.${process.pid}`, copy);
    return copy;
  } catch (error) {
    log.warn(`${file.path} could not be resized, and is sent as it is: ${messageOf(error)}`);
    return null;
  }
}
