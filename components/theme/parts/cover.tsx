import type { ReactNode } from 'react';

/** Each fills a square of 2 by 2 about its centre. */
const SHAPES = [
  'M-1-1A2 2 0 0 1 1 1H-1Z',
  'M-1-1A2 2 0 0 1 1 1H-1Z',
  'M-1 1A1 1 0 0 1 1 1ZM-1 0A1 1 0 0 1 1 0Z',
  'M-.62 0A.62.62 0 0 1 .62 0A.62.62 0 0 1-.62 0',
  'M-1 1A2 2 0 0 1 1-1A2 2 0 0 1-1 1',
  'M-1-1A2 2 0 0 1 1 1H0A1 1 0 0 0-1 0Z',
];
/** A ground and two colours for its figures, out of the `--cover-…` colours in `styles/controls.css`. */
const SCHEMES = [
  ['pale', 'full', 'soft'],
  ['full', 'soft', 'pale'],
  ['deep', 'full', 'warm'],
  ['warm', 'pale', 'deep'],
  ['soft', 'pale', 'full'],
  ['pale', 'warm', 'deep'],
];

/** Stands in for the picture of a post that has none: a pattern in the site's colour, always the same for one seed. */
export function Cover({ seed, className }: { seed: string; className: string }): ReactNode {
  let state = [...seed].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 2147483646, 7) + 1;
  const pick = (count: number): number => (state = (state * 48271) % 2147483647) % count;
  const [ground, usual, other] = SCHEMES[pick(SCHEMES.length)] ?? [];
  const odd = [pick(6), pick(6)];
  return (
    <svg viewBox="0 0 6 4" preserveAspectRatio="xMidYMid slice" aria-hidden className={`cover ${className}`}>
      <path d="M0 0H6V4H0Z" fill={`var(--cover-${ground})`} />
      {[0, 1, 2, 3, 4, 5].map((at) => (
        <path
          key={at}
          transform={`translate(${(at % 3) * 2 + 1} ${at < 3 ? 1 : 3}) rotate(${pick(4) * 90})`}
          d={SHAPES[pick(SHAPES.length)]}
          fill={`var(--cover-${odd.includes(at) ? other : usual})`}
        />
      ))}
    </svg>
  );
}
