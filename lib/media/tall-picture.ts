/** A picture of this shape is read by scrolling, as a screenshot of a page is, so only its width is fitted. */
export function isTall({ width, height }: { width: number; height: number }): boolean {
  return height > width * 2;
}
