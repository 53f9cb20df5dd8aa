import { isTall } from '@/lib/media/tall-picture';

const SHRINK_ABOVE_BYTES = 3 * 2 ** 20;

/** A large photo at no more than twice the size that the server keeps, so that it passes a host's limit and goes up quickly. Any other file is left as it is. */
export async function shrinkPhoto(file: File, longestSide: number): Promise<Blob> {
  if (file.size <= SHRINK_ABOVE_BYTES || !['image/jpeg', 'image/png'].includes(file.type)) return file;
  // A canvas would keep only the first frame of an animated PNG.
  if (file.type === 'image/png' && (await file.slice(0, 4096).text()).includes('acTL')) return file;
  try {
    const photo = await createImageBitmap(file, { imageOrientation: 'from-image' });
    for (const side of [longestSide * 2, longestSide]) {
      const scale = Math.min(side / (isTall(photo) ? photo.width : Math.max(photo.width, photo.height)), 1);
      const canvas = new OffscreenCanvas(
        Math.max(Math.round(photo.width * scale), 1),
        Math.max(Math.round(photo.height * scale), 1),
      );
      Object.assign(canvas.getContext('2d') ?? {}, { imageSmoothingQuality: 'high' });
      canvas.getContext('2d')?.drawImage(photo, 0, 0, canvas.width, canvas.height);
      const smaller = await canvas.convertToBlob({ type: file.type, quality: 0.92 });
      if (smaller.size <= SHRINK_ABOVE_BYTES || side === longestSide)
        return smaller.size < file.size ? smaller : file;
    }
  } catch {
    // The server says what is wrong with a picture that cannot be read.
  }
  return file;
}
