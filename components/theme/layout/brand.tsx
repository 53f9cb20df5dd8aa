import type { ReactNode } from 'react';
import type { ThemeProps } from '../theme';

/** Turns black to white and white to black, and leaves the hues much as they are. */
const INVERTED = {
  dark: 'dark:hue-rotate-180 dark:invert print:filter-none',
  light: 'not-dark:hue-rotate-180 not-dark:invert',
};

/** The logo and the name, at the size of the text around them. */
export function Brand({ theme }: ThemeProps): ReactNode {
  const { logo } = theme.design;
  return (
    <span className="headline flex min-w-0 items-center gap-[0.4em] leading-tight font-[calc(var(--heading-weight)+100)]">
      {logo && (
        <img
          src={logo.url}
          alt={logo.isWordmark ? theme.title : ''}
          width={logo.width}
          height={logo.height}
          className={`h-[1.45em] w-auto max-w-[min(100%,10em)] object-contain object-left rtl:object-right ${logo.isWordmark ? 'min-w-0' : 'shrink-0'} ${logo.vanishesIn ? INVERTED[logo.vanishesIn] : ''}`}
        />
      )}
      {!logo?.isWordmark && (
        <span dir="auto" className="min-w-0 [text-box:trim-both_cap_alphabetic]">
          {theme.title}
        </span>
      )}
    </span>
  );
}
