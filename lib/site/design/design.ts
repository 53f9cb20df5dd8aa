import { lookOf, type Look } from '@/lib/config/look';
import type { ThemeSettings } from '@/lib/config/theme-settings';
import type { ContentIndex } from '@/lib/content/content-index';
import { brandFile, designUrl, sharingImageUrl, stylesheetOf } from './design-files';
import { logoShape, type LogoShape } from './logo';

/** How the owner wants the site to look, ready for the theme. */
export interface Design extends Pick<ThemeSettings, 'preset' | 'footer' | 'links' | 'head'> {
  look: Look;
  /** False where the journal's own tokens apply, which a project's copy of them may have changed. */
  hasAccent: boolean;
  hasFonts: boolean;
  logo: (LogoShape & { url: string }) | null;
  iconUrl: string | null;
  sharingImageUrl: string;
  /** The site's `theme.css`. */
  stylesheetUrl: string | null;
}

const looks = new WeakMap<ThemeSettings, Look>();

export async function designOf(index: ContentIndex, theme = index.settings.theme): Promise<Design> {
  const { preset, footer, links, head, accent, fonts } = theme;
  const [logo, icon] = [brandFile(index, theme.logo), brandFile(index, theme.icon)];
  const [shape, stylesheet] = [logo && (await logoShape(logo)), stylesheetOf(index)];
  const look = looks.get(theme) ?? lookOf(theme);
  looks.set(theme, look);
  return {
    ...{ preset, footer, links, head, look },
    hasAccent: preset !== 'journal' || accent !== undefined,
    hasFonts: preset !== 'journal' || (fonts.headings ?? fonts.text) !== undefined,
    logo:
      logo && shape
        ? { ...shape, url: designUrl(logo.extension === '.svg' ? 'logo.svg' : 'logo.png', logo.stamp) }
        : null,
    iconUrl: icon ? designUrl('icon.png', icon.stamp) : null,
    sharingImageUrl: sharingImageUrl(index),
    stylesheetUrl: stylesheet ? designUrl('theme.css', stylesheet.stamp) : null,
  };
}
