const SCHEME = /\(prefers-color-scheme:\s*(dark|light)\)/g;
const conditions = new WeakMap<CSSRule, string>();

/** Makes a framed page light or dark whatever the device says, by answering its styles' questions for it. */
export function forceScheme(page: Document, scheme: 'light' | 'dark'): void {
  const answer = (rules: CSSRuleList): void => {
    for (const rule of rules) {
      // The frame has classes of its own, so `instanceof` would find none.
      const { media, cssRules } = rule as Partial<CSSMediaRule>;
      if (cssRules) answer(cssRules);
      const asked = conditions.get(rule) ?? media?.mediaText;
      if (!media || !asked?.includes('prefers-color-scheme')) continue;
      conditions.set(rule, asked);
      media.mediaText = asked.replace(
        SCHEME,
        (_, named) => `(${named === scheme ? 'min' : 'max'}-width: 0px)`,
      );
    }
  };
  for (const sheet of page.styleSheets) answer(sheet.cssRules);
  page.documentElement.style.colorScheme = scheme;
}
