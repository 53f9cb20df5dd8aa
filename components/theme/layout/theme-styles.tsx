import type { ReactNode } from 'react';
import { fontStack, type FontName } from '@/lib/config/fonts';
import { fontTokens, type AccentColours } from '@/lib/config/look';
import type { Design } from '@/lib/site/design/design';
import assets from '../generated/assets.json';

const FILES: Record<string, string> = assets;

/** Ours, the owner's choices, and then `theme.css`. React moves them into the head from wherever they stand. */
export function ThemeStyles({ design }: { design: Design }): ReactNode {
  const { headings, text, controls } = design.look;
  const chosen = chosenTokens(design);
  return (
    <>
      <link rel="stylesheet" href={assets['theme.css']} precedence="theme" />
      {chosen && (
        <style href="design" precedence="design">
          {chosen}
        </style>
      )}
      {design.stylesheetUrl && <link rel="stylesheet" href={design.stylesheetUrl} precedence="site" />}
      {[...new Set<FontName>([headings, text, controls])].map((font) => (
        <link
          key={font}
          rel="preload"
          href={FILES[`${font}-latin-wght-normal.woff2`]}
          as="font"
          type="font/woff2"
          crossOrigin=""
        />
      ))}
    </>
  );
}

function chosenTokens({ look, hasAccent, hasFonts }: Design): string {
  const colours = ({ text, button, onButton }: AccentColours): string =>
    `:root{--color-accent:${text};--color-button:${button};--color-on-button:${onButton};--color-button-hover:var(--color-ink)}`;
  const fonts = Object.entries({ ...fontTokens(look), '--font-sans': fontStack(look.controls) }).map(
    ([name, value]) => `${name}:${value}`,
  );
  return [
    hasFonts ? `:root{${fonts.join(';')}}` : '',
    hasAccent
      ? `${colours(look.light)}@media screen and (prefers-color-scheme:dark){${colours(look.dark)}}`
      : '',
  ].join('');
}
