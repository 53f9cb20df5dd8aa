import { IANAZone } from 'luxon';
import * as z from 'zod';
import { didYouMean } from '@/lib/text/near-match';
import type { ParsedMap } from '@/lib/text/parsed-map';
import { SourceError } from '@/lib/text/problem';
import { isMap, type Value } from '@/lib/text/values';
import { billingSetting, tiersSetting } from './billing-settings';
import { ORIGIN_ADVICE, parseOrigin } from './environment';
import { EVENT_NAMES } from './event-names';
import {
  choice,
  group,
  listOf,
  mapOf,
  optionalText,
  text,
  textList,
  toggle,
  wholeNumber,
} from './setting-types';
import { redirectSettings, themeSettings } from './theme-settings';

/** "en_GB.UTF-8" as "en-GB"; null for what names no language. */
export function parseLocale(name: string): string | null {
  try {
    return Intl.getCanonicalLocales(name.replace(/[.@].*/, '').replaceAll('_', '-'))[0] ?? null;
  } catch {
    return null;
  }
}

function parsedText(parse: (typed: string) => string | null, advice: string): z.ZodType<string | undefined> {
  return text(z.string(advice).transform(parse).pipe(z.string(advice)).optional());
}

export function isDetourAddress(address: string): boolean {
  return /^(\/(?![/\\])|https?:\/\/)/.test(address) && URL.canParse(address, 'http://site');
}

const detourAddress = parsedText(
  (address) => (isDetourAddress(address) ? address : null),
  'must start with / or https://',
);
const emailAddress = text(z.email('must be an email address'));

const TAKEN_PATHS = /^\/?(login|logout|register|account|password|healthz|api|search|newsletter)\/?$/i;

const searchIndex = group({
  driver: optionalText,
  searchables: textList(['collection:*']),
  fields: textList(['title', 'subtitle', 'summary', 'author', 'terms', 'content']),
});

const settingsSchema = group({
  title: optionalText,
  description: optionalText,
  url: parsedText(parseOrigin, ORIGIN_ADVICE),
  timezone: parsedText(
    (zone) => (IANAZone.isValidZone(zone) ? zone : null),
    'must be a zone name such as Europe/Berlin',
  ).transform((zone) => zone ?? 'UTC'),
  locale: parsedText(parseLocale, 'must be a language tag such as en-GB').transform(
    (locale) => locale ?? 'en',
  ),
  date_format: parsedText(
    (pattern) => (/[dj]/i.test(pattern) && /[mn]/i.test(pattern) ? pattern : null),
    'must be a pattern such as DD/MM/YYYY or MM/DD/YYYY',
  ),
  route: optionalText,
  generator: choice(
    'auto',
    'none',
    ...(['jekyll', 'hugo', 'zola', 'eleventy', 'astro'] as const),
    ...(['next', 'mkdocs', 'vitepress', 'docusaurus', 'obsidian'] as const),
  ),
  ignore: textList([]),
  include: textList([]),
  keys: mapOf(text(z.string('must name a key, such as title'))),
  image_prefixes: mapOf(text(z.string('must name a folder of the site'))),
  blog: group({
    per_page: wholeNumber(12, 1, 500),
    links: choice('prefixed', 'flat'),
    words_per_minute: wholeNumber(200, 1, 5000),
    archive_min_months: wholeNumber(2, 1, 10_000),
    related: group({
      limit: wholeNumber(3, 0, 50),
      tag_score: wholeNumber(2, 0, 1000),
      category_score: wholeNumber(1, 0, 1000),
    }),
  }),
  theme: themeSettings,
  redirects: redirectSettings,
  publishing: group({ update_files: toggle(true) }),
  check: group({ required_keys: textList([]) }),
  feed: group({ items: wholeNumber(50, 1, 1000), content: choice('full', 'summary') }),
  markdown: group({
    sanitize: toggle(true),
    iframe_hosts: textList(['www.youtube.com', 'www.youtube-nocookie.com', 'player.vimeo.com']),
    render_seconds: wholeNumber(10, 1, 120),
    maths: toggle(true),
    captions: toggle(true),
    emoji: toggle(false),
    smart_quotes: toggle(false),
    app_components: textList([]),
  }),
  protect: group(
    {
      default: optionalText,
      schemes: mapOf(z.custom<Value>()),
      login_url: detourAddress,
      no_access_url: detourAddress,
      password_form_url: detourAddress,
      require_member: toggle(true),
      return_variable: optionalText,
      use_full_url: toggle(false),
    },
    (value) => (isMap(value) ? value : { default: value }),
  ),
  members: group({
    registration: choice('open', 'invitation', 'closed'),
    verify_first: choice('auto', 'true', 'false'),
    default_roles: textList([]),
    fields: mapOf(group({ label: optionalText, editable: toggle(false) })),
  }),
  tiers: tiersSetting,
  billing: billingSetting,
  comments: group(
    {
      enabled: toggle(true),
      guests: toggle(true),
      moderation: choice('guests', 'guests_and_unverified', 'all', 'none'),
      moderators: listOf(emailAddress, []),
      per_page: wholeNumber(50, 1, 500),
    },
    (value) => (isMap(value) ? value : { enabled: value }),
  ),
  mail: group({
    from: parsedText((from) => (/^[^\r\n]*\S@\S+$/.test(from) ? from : null), 'must be an email address'),
  }),
  search: group({
    prefix: optionalText.transform((prefix) => prefix ?? 'looseleaf_'),
    indexes: mapOf(searchIndex).transform((named): typeof named => ({
      default: searchIndex.parse({}),
      ...named,
    })),
  }),
  filters: mapOf(z.custom<Value>(isMap, 'must hold "collection" and "conditions"')),
  cache: group({
    megabytes: wholeNumber(16, 0, 16_000),
    cdn_seconds: wholeNumber(10, 0, 86_400),
    parameters: textList([]),
  }),
  export: group({
    url: parsedText(parseOrigin, ORIGIN_ADVICE),
    live_url: parsedText(parseOrigin, ORIGIN_ADVICE),
  }),
  security: group({
    content_policy: parsedText(
      (policy) => (/^[\s!-~]+$/.test(policy) ? policy.replace(/\s+/g, ' ') : null),
      'must be a Content-Security-Policy',
    ),
  }),
  api: group({
    enabled: toggle(false),
    max_limit: wholeNumber(100, 1, 1000),
    max_depth: wholeNumber(8, 1, 50),
  }),
  forms: group({ retention_days: wholeNumber(0, 0, 36_500) }),
  newsletter: group({
    collections: textList([]),
    per_minute: wholeNumber(600, 1, 1_000_000),
    connections: wholeNumber(4, 1, 20),
  }),
  analytics: group({ enabled: toggle(true) }, (value) => (isMap(value) ? value : { enabled: value })),
  webhooks: listOf(
    group({
      url: text(z.url({ protocol: /^https?$/, error: 'must start with https:// or http://' })),
      events: listOf(choice(...EVENT_NAMES), [...EVENT_NAMES]),
    }),
    [],
  ),
  admin: group({
    path: parsedText(
      (path) =>
        /^\/?[a-z\d][\w-]*\/?$/i.test(path) && !TAKEN_PATHS.test(path)
          ? `/${path.replaceAll('/', '')}`
          : null,
      'must be one name that Looseleaf does not use itself, such as /office',
    ).transform((path) => path ?? '/admin'),
  }),
  media: group({
    max_width: wholeNumber(1600, 100, 10_000),
    max_height: wholeNumber(1200, 100, 10_000),
    quality: wholeNumber(85, 1, 100),
    max_megabytes: wholeNumber(20, 1, 100),
    cache_megabytes: wholeNumber(1000, 10, 1_000_000),
  }),
  revisions: group({
    storage: optionalText.transform((name) => name ?? 'database'),
    keep: wholeNumber(0, 0, 1_000_000),
  }),
  audit: group({ retention_days: wholeNumber(730, 0, 36_500) }),
  review: group({ email_field: optionalText }),
  git: group({
    enabled: toggle(false),
    push: toggle(false),
    root: optionalText,
    binary: optionalText,
    committer: group({ name: optionalText, email: optionalText }),
  }),
  rate_limits: group({
    logins: wholeNumber(20, 1, 1_000_000),
    registrations: wholeNumber(30, 1, 1_000_000),
    comments: wholeNumber(30, 1, 1_000_000),
    mails: wholeNumber(5, 1, 1_000_000),
    passwords: wholeNumber(20, 1, 1_000_000),
    forms: wholeNumber(30, 1, 1_000_000),
    api: wholeNumber(10_000, 1, 1_000_000),
  }),
});

export type Settings = z.output<typeof settingsSchema>;

/** Validates what a settings file holds, and fills in the defaults. */
export function parseSettings({ data, lines }: Pick<ParsedMap, 'data' | 'lines'>): Settings {
  const result = settingsSchema.safeParse(data);
  if (result.success) return result.data;
  const [issue] = result.error.issues as [z.core.$ZodIssue];
  const known: unknown = issue.code === 'custom' ? issue.params?.known : undefined;
  const remedy = Array.isArray(known)
    ? didYouMean(String(issue.path.at(-1)), known) || ` Remove it, or use one of: ${known.join(', ')}.`
    : '';
  throw new SourceError(`"${issue.path.join('.')}" ${issue.message}.${remedy}`, lines[String(issue.path[0])]);
}

export const DEFAULT_SETTINGS: Settings = parseSettings({ data: {}, lines: {} });
