// Colours are written as #rrggbb.

function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
}

function luminanceOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(colour).map((value) =>
    value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(one: string, other: string): number {
  const [a, b] = [luminanceOf(one) + 0.05, luminanceOf(other) + 0.05];
  return Math.max(a / b, b / a);
}

/** The colour itself if it reaches the ratio on this ground, or else the nearest shade or tint of its hue that does. */
export function withContrast(colour: string, ground: string, ratio: number): string {
  const channels = channelsOf(colour);
  const isDarkGround = luminanceOf(ground) < 0.18;
  // A dark colour is first made as bright as it can be, since white alone would turn it grey.
  const headroom = 0.85 / Math.max(...channels, 0.01);
  let shade = colour;
  for (let step = 0.01; step < 1.005 && contrast(shade, ground) < ratio; step += 0.01) {
    const moved = channels.map((value) => {
      if (!isDarkGround) return value * (1 - step);
      const bright = value * Math.max(1, Math.min(headroom, 1 + step * 8));
      return bright + (1 - bright) * step;
    });
    shade = `#${moved.map(toHex).join('')}`;
  }
  return shade;
}

function toHex(value: number): string {
  return Math.round(Math.min(Math.max(value, 0), 1) * 255)
    .toString(16)
    .padStart(2, '0');
}
