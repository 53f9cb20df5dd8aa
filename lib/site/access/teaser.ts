import MarkdownIt from 'markdown-it';
import { makeBody, type Body } from '@/lib/content/formats/body';
import { findMarker } from './members-marker';

const FOOTNOTE_DEFINITION = /^[ \t>]*\[\^([^\]\s]+)\]:/gm;
const CODE_OR_FOOTNOTE = /(`+)[^`]+\1|\[\^([^\]\s]+)\](?!:)/g;

type References = Record<string, { href: string; title: string }>;

const parser = new MarkdownIt('commonmark');
const teasers = new WeakMap<Body, Body | null>();

/** The text above `<!--members-->`, which anyone may read. */
export function teaserOf(body: Body | null): Body | null {
  if (!body) return null;
  if (!teasers.has(body))
    teasers.set(body, makeBody(teaserText(body.bytes.toString()), body.file, body.line));
  return teasers.get(body) ?? null;
}

function teaserText(markdown: string): string {
  const marker = findMarker(markdown);
  if (!marker?.isCertain) return '';
  const [above, below] = [markdown.slice(0, marker.offset), markdown.slice(marker.offset)];
  return withoutMarksOf(footnotesIn(below), above) + linkDefinitionsFor(above, markdown);
}

function footnotesIn(markdown: string): Set<string> {
  return new Set([...markdown.matchAll(FOOTNOTE_DEFINITION)].map(([, label = '']) => label.toLowerCase()));
}

/** A footnote's text below the marker is for members, so its mark above has nothing to lead to. */
function withoutMarksOf(gated: Set<string>, above: string): string {
  const open = footnotesIn(above);
  return above.replace(CODE_OR_FOOTNOTE, (found, _: unknown, label = '') => {
    const name = String(label).toLowerCase();
    return gated.has(name) && !open.has(name) ? '' : found;
  });
}

/** The definitions, usually at the foot, of just those links and images that the teaser holds. */
function linkDefinitionsFor(above: string, whole: string): string {
  const found: { references?: References } = {};
  parser.parse(whole, found);
  const defined = Object.entries(found.references ?? {}).filter(([label]) => !label.startsWith('^'));
  if (defined.length === 0) return '';
  const used = new Set(
    parser
      .parse(above, { references: Object.fromEntries(defined) })
      .flatMap(({ children }) => children ?? [])
      .map((token) => token.attrGet('href') ?? token.attrGet('src')),
  );
  const labels = new Set([...above.matchAll(/\[([^[\]]+)\]/g)].map(([, label = '']) => normalised(label)));
  return defined
    .filter(([label, { href }]) => labels.has(label) && used.has(href))
    .map(([label, { href, title }]) => `\n\n[${label}]: <${href}>${title && ` ${quoted(title)}`}`)
    .join('');
}

function normalised(label: string): string {
  return parser.utils.normalizeReference(label);
}

function quoted(title: string): string {
  return `"${title.replace(/["\\&]/g, '\\$&').replace(/\s+/g, ' ')}"`;
}
