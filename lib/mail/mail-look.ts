import { FONTS, type FontName } from '@/lib/config/fonts';
import { lookOf } from '@/lib/config/look';
import type { ThemeSettings } from '@/lib/config/theme-settings';
import { html, type Markup } from '@/lib/text/markup';

/** The site's design, as far as mail can show it. All but the footer and the links is safe inside a style. */
export interface MailLook {
  paper: string;
  accent: string;
  /** A whole style, for a link that looks like a button. */
  button: string;
  headings: string;
  text: string;
  logoUrl: string | null;
  footer: string | undefined;
}

export function mailLook(theme: ThemeSettings, logoUrl: string | null): MailLook {
  const { paper, light, headings, text } = lookOf(theme);
  const isPlain = theme.preset === 'journal' && !theme.accent;
  return {
    ...{ paper, logoUrl, accent: light.text, footer: theme.footer },
    button: `display:inline-block;padding:12px 22px;border-radius:6px;background:${isPlain ? '#1f1c18' : light.button};color:${light.onButton};font:600 15px system-ui,sans-serif;text-decoration:none`,
    headings: mailFont(headings),
    text: mailFont(text),
  };
}

/** Mail loads no font, so the nearest kind stands in for one that the reader does not have. */
function mailFont(name: FontName): string {
  return `${FONTS[name].title.replace(/^.* \d$/, "'$&'")},${FONTS[name].isSerif ? 'Georgia,serif' : 'system-ui,Arial,sans-serif'}`;
}

/** The logo, or the name. A program that shows no pictures shows the name too. */
export function mailMasthead({ logoUrl, headings }: MailLook, siteTitle: string): Markup {
  return html`<span style="color:#1f1c18;font:600 22px ${headings}">${
    logoUrl ? html`<img src="${logoUrl}" alt="${siteTitle}" height="44" style="border:0">` : siteTitle
  }</span>`;
}
