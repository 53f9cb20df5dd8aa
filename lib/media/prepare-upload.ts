import { fileTypeFromBuffer } from 'file-type';
import type { Settings } from '@/lib/config/settings';
import { UserError } from '@/lib/config/user-error';
import { loadSharp, MAX_IMAGE_PIXELS } from '@/lib/content/image-size';
import { messageOf } from '@/lib/text/problem';
import { erasePositions } from './position/erase-positions';
import { isSvg, safeSvg } from './safe-svg';
import { isTall } from './tall-picture';

const IMAGE_FORMATS = {
  jpg: 'jpeg',
  png: 'png',
  apng: 'png',
  gif: 'gif',
  webp: 'webp',
  avif: 'avif',
} as const;

/** What to store for an upload. Its content decides its kind, whatever its name says. */
export async function prepareUpload(
  bytes: Buffer,
  settings: Settings['media'],
): Promise<{ bytes: Buffer; extension: string }> {
  if (isSvg(bytes)) return { bytes: await drawable(safeSvg(bytes)), extension: '.svg' };
  const kind = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.ext ?? '';
  if (kind === 'pdf') return { bytes: withoutPositions(bytes, 'application/pdf'), extension: '.pdf' };
  const format = Object.entries(IMAGE_FORMATS).find(([name]) => name === kind)?.[1];
  if (!format)
    throw new UserError(
      `${bytes.length === 0 ? 'This file is empty.' : kind ? `This is a ${kind.toUpperCase()} file.` : 'This is not a picture or a PDF.'} Upload a JPEG, PNG, GIF, WebP, AVIF, SVG or PDF.`,
    );
  const extension = format === 'jpeg' ? '.jpg' : `.${format}`;
  const sharp = await loadSharp();
  try {
    const { pages = 1, autoOrient } = await sharp(bytes, { limitInputPixels: MAX_IMAGE_PIXELS }).metadata();
    // Sharp would keep only the first frame of an animated PNG.
    if ((format === 'gif' && pages > 1) || kind === 'apng')
      return { bytes: withoutPositions(bytes, `image/${format}`), extension };
    // Sharp writes no metadata unless asked to, so the location goes.
    const fitted = sharp(bytes, {
      limitInputPixels: MAX_IMAGE_PIXELS,
      autoOrient: true,
      animated: format === 'webp',
    })
      .resize({
        width: settings.max_width,
        height: isTall(autoOrient) ? undefined : settings.max_height,
        fit: 'inside',
        withoutEnlargement: true,
      })
      // Given a quality, a PNG would be cut down to a palette.
      .toFormat(format, format === 'png' || format === 'gif' ? {} : { quality: settings.quality });
    return { bytes: await fitted.toBuffer(), extension };
  } catch (error) {
    throw new UserError(
      `This picture cannot be read (${messageOf(error).split('\n')[0]}). Save it again, at under 100 megapixels, and upload that.`,
    );
  }
}

async function drawable(svg: Buffer): Promise<Buffer> {
  const sharp = await loadSharp();
  await sharp(svg, { limitInputPixels: MAX_IMAGE_PIXELS })
    .metadata()
    .catch(() => {
      throw new UserError('This SVG has no size that can be rendered. Export it again, or as a PNG.');
    });
  return withoutPositions(svg, 'image/svg+xml');
}

/** What is stored may be pushed to git, which is a way off the server too. */
function withoutPositions(bytes: Buffer, type: string): Buffer {
  const copy = Buffer.from(bytes);
  erasePositions(copy, type);
  return copy;
}
