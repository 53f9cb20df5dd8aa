import * as z from 'zod';
import { asList, isMap, type Value } from '@/lib/text/values';
import { FONT_NAMES } from './fonts';
import { parseHeadTags } from './head-tags';
import { choice, group, listOf, mapOf, optionalText, text } from './setting-types';

const COLOUR_ADVICE = 'must be a colour such as "#0b6e4f", in quotes';
const LINK_ADVICE = 'must be an address that starts with https://, mailto: or /';
const TARGET_ADVICE = 'must lead to an address that starts with / or https://';

const colour = text(
  z
    .string(COLOUR_ADVICE)
    .regex(/^#?([\da-f]{3}){1,2}$/i, COLOUR_ADVICE)
    .transform((typed) => typed.toLowerCase().replace('#', ''))
    .transform((digits) => `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`)
    .optional(),
);

const font = text(
  z
    .string()
    .transform((name) => name.toLowerCase().replace(/[\s_]+/g, '-'))
    .pipe(z.enum(FONT_NAMES, `must be one of: ${FONT_NAMES.join(', ')}`))
    .optional(),
);

const isAddress = (address: string, start: RegExp): boolean =>
  start.test(address) && !/\p{Cc}/u.test(address) && URL.canParse(address, 'http://site');

const link = group(
  {
    title: optionalText,
    url: text(
      z
        .string(LINK_ADVICE)
        .refine((url) => isAddress(url, /^(https?:\/\/|mailto:|\/(?![/\\]))/i), LINK_ADVICE),
    ),
  },
  (value) => (isMap(value) ? value : { url: value }),
);

/** A list, or lines of "title: address". */
const links = z.preprocess(
  (value) =>
    isMap(value as Value) && !('url' in (value as object))
      ? Object.entries(value as object).map(([title, url]) => ({ title, url }))
      : asList(value as Value),
  listOf(link, []),
);

const head = optionalText.transform((markup, context) => {
  const tags = parseHeadTags(markup ?? '');
  if (typeof tags !== 'string') return tags;
  context.addIssue({ code: 'custom', message: tags });
  return z.NEVER;
});

export const themeSettings = group({
  scripts: choice('full', 'minimal'),
  preset: choice('journal', 'magazine', 'manual'),
  logo: optionalText,
  icon: optionalText,
  accent: colour,
  fonts: group({ headings: font, text: font }, (value) =>
    isMap(value) ? value : { headings: value, text: value },
  ),
  footer: optionalText,
  links,
  head,
});

export type ThemeSettings = z.output<typeof themeSettings>;

/** From an old address to a new one. */
export const redirectSettings = mapOf(
  text(z.string(TARGET_ADVICE).refine((to) => isAddress(to, /^(https?:\/\/|\/(?![/\\]))/i), TARGET_ADVICE)),
).superRefine((redirects, context) => {
  for (const from of Object.keys(redirects).filter((address) => !/^\/[^?#*]*\*?$/.test(address)))
    context.addIssue({
      code: 'custom',
      path: [from],
      message: 'must be a path that starts with /, with no ? or #, and a * only at its end',
    });
});
