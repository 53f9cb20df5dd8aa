import fs from 'node:fs/promises';
import { imageSize, loadSharp, MAX_IMAGE_PIXELS } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';

export interface LogoShape {
  width: number;
  height: number;
  /** A wide logo is taken to spell the name. Any other has the name set beside it. */
  isWordmark: boolean;
  /** The scheme in which it could not be seen, as black on nothing cannot in the dark. */
  vanishesIn: 'light' | 'dark' | null;
}

const WORDMARK_RATIO = 1.8;
const shapes = new WeakMap<MediaFile, Promise<LogoShape | null>>();

/** Null where the picture cannot be read. */
export function logoShape(file: MediaFile): Promise<LogoShape | null> {
  let shape = shapes.get(file);
  if (!shape) shapes.set(file, (shape = measure(file).catch(() => null)));
  return shape;
}

async function measure(file: MediaFile): Promise<LogoShape | null> {
  const size = await imageSize(file);
  if (!size) return null;
  const sharp = await loadSharp();
  const pixels = await sharp(await fs.readFile(file.absolute), { limitInputPixels: MAX_IMAGE_PIXELS })
    .resize(64, 64, { fit: 'inside' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer();
  const count = { drawn: 0, dark: 0, light: 0 };
  for (let at = 0; at < pixels.length; at += 4) {
    const [red = 0, green = 0, blue = 0, alpha = 0] = pixels.subarray(at, at + 4);
    if (alpha < 96) continue;
    count.drawn++;
    if (Math.max(red, green, blue) < 96) count.dark++;
    if (Math.min(red, green, blue) > 215) count.light++;
  }
  // One that brings its own ground, or has both light and dark in it, can be seen anywhere.
  const isCutOut = count.drawn < 0.9 * (pixels.length / 4);
  const isMostly = (tone: number, opposite: number): boolean =>
    isCutOut && tone > 0.3 * count.drawn && opposite < 0.03 * count.drawn;
  return {
    width: size.width,
    height: size.height,
    isWordmark: size.width / size.height >= WORDMARK_RATIO,
    vanishesIn: isMostly(count.dark, count.light)
      ? 'dark'
      : isMostly(count.light, count.dark) && count.light > 0.6 * count.drawn
        ? 'light'
        : null,
  };
}
