import fs from 'node:fs/promises';
import { loadSharp, MAX_IMAGE_PIXELS } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';
import type { BrandPicture } from '@/lib/site/design/design-files';
import { logoShape } from '@/lib/site/design/logo';
import { keptPicture } from './kept-picture';

const CLEAR = { r: 0, g: 0, b: 0, alpha: 0 };

/** Each is three times the size that it is shown at. Mail sets only a height, so a very wide logo is padded to it. */
export function brandPicture(
  file: MediaFile,
  picture: Exclude<BrandPicture, 'logo.svg'>,
  dataDir: string,
): Promise<Buffer> {
  return keptPicture(dataDir, picture, [file.path, file.stamp], async () => {
    const [sharp, shape] = [await loadSharp(), await logoShape(file)];
    // Given its path, a drawing could take in the files beside it.
    const source = sharp(await fs.readFile(file.absolute), {
      limitInputPixels: MAX_IMAGE_PIXELS,
      autoOrient: true,
    });
    if (picture === 'icon.png')
      return source.resize(192, 192, { fit: 'contain', background: CLEAR }).png().toBuffer();
    if (picture === 'logo.png')
      return source.resize(1200, 216, { fit: 'inside', withoutEnlargement: true }).png().toBuffer();
    const width = Math.min(Math.ceil(132 * (shape ? shape.width / shape.height : 1)), 780);
    const fitted = source.resize(width, 132, { fit: 'contain', background: CLEAR });
    return (shape?.vanishesIn === 'light' ? fitted.negate({ alpha: false }) : fitted).png().toBuffer();
  });
}
