import { LRUCache } from 'lru-cache';
import type { MediaFile } from './media-library';

export interface ImageSize {
  width: number;
  height: number;
  /** False for a drawing or an animation, which is served as it is. */
  isResizable: boolean;
  isAnimated: boolean;
  hasAlpha: boolean;
}

/** The only widths that are made, so that a visitor cannot fill the disk by asking for others. */
export const IMAGE_WIDTHS = [160, 480, 800, 1200, 1600, 2400];
/** One more, for mail: twice the width of its column. */
export const MAIL_WIDTH = 1120;
export const MAX_IMAGE_PIXELS = 100_000_000;

const RESIZABLE_TYPES = ['image/jpeg', 'image/png', 'image/webp', 'image/avif'];
const sizes = new LRUCache<string, Promise<ImageSize | null>>({ max: 10_000 });

/** An image's size once it is turned upright; null where it cannot be read. */
export function imageSize(file: MediaFile): Promise<ImageSize | null> {
  const key = `${file.absolute}${file.stamp}`;
  let size = sizes.get(key);
  if (!size) sizes.set(key, (size = measure(file)));
  return size;
}

/** Loads sharp on first use, because it costs memory and many sites have no images. */
export async function loadSharp(): Promise<typeof import('sharp').default> {
  const { default: sharp } = await import('sharp');
  // Its cache goes by file name, so it would serve an image that has been replaced.
  sharp.cache(false);
  return sharp;
}

async function measure(file: MediaFile): Promise<ImageSize | null> {
  const sharp = await loadSharp();
  try {
    const {
      autoOrient,
      hasAlpha,
      pages = 1,
    } = await sharp(file.absolute, {
      limitInputPixels: MAX_IMAGE_PIXELS,
    }).metadata();
    return {
      ...autoOrient,
      hasAlpha,
      isAnimated: pages > 1,
      isResizable: pages === 1 && RESIZABLE_TYPES.includes(file.type),
    };
  } catch {
    return null;
  }
}
