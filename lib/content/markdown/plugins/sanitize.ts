import type { Element, Root } from 'hast';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import { SKIP, visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { isFrameAllowed } from '../frame-hosts';
import type { Remark } from '../rendered';
import { contentsOf } from './elements';
import { contextOf } from './file-context';

const PLAYER = ['src', 'controls', 'loop', 'muted', 'autoPlay', 'preload'];
const MORE_TAGS =
  'abbr address article aside audio bdi bdo caption center cite col colgroup dfn figcaption figure footer header iframe mark meter progress small time track u video wbr';

/** An address with an unusual scheme, or an attribute in braces. */
const MAY_LOSE_SOMETHING = /(?:\]\(|\]:|<)\s*<?(?!https?:|mailto:)[a-z][\w+.-]*[:&\\]|\{[^{}\n]{0,300}\w=/i;

const SCHEMA: Schema = {
  ...defaultSchema,
  tagNames: [...(defaultSchema.tagNames ?? []), ...MORE_TAGS.split(' ')],
  attributes: {
    '*': [
      ...'className id title lang dir align width height colSpan rowSpan span scope headers start reversed value open dateTime cite'.split(
        ' ',
      ),
      ...['ariaLabel', 'ariaLabelledBy', 'ariaDescribedBy', 'ariaHidden'],
      ['role', 'note', 'img', 'presentation'],
    ],
    a: [
      'href',
      'name',
      'rel',
      'hrefLang',
      'download',
      ['target', '_blank'],
      'dataFootnoteRef',
      'dataFootnoteBackref',
    ],
    section: ['dataFootnotes'],
    code: ['dataFence'],
    div: ['dataComponent', 'dataProps'],
    span: ['dataComponent', 'dataProps'],
    img: ['src', 'alt', 'srcSet', 'sizes', 'loading'],
    source: ['src', 'srcSet', 'sizes', 'type', 'media'],
    track: ['src', 'kind', 'srcLang', 'label', 'default'],
    video: [...PLAYER, 'poster', 'playsInline'],
    audio: PLAYER,
    iframe: ['src', 'allow', 'allowFullScreen', 'loading', 'referrerPolicy', 'frameBorder'],
    input: ['checked', ['disabled', true], ['type', 'checkbox']],
    ol: ['type'],
    progress: ['max'],
    meter: ['min', 'max', 'low', 'high', 'optimum'],
  },
  protocols: {
    cite: ['http', 'https'],
    href: [
      'http',
      'https',
      'mailto',
      'tel',
      'sms',
      'ftp',
      'irc',
      'ircs',
      'xmpp',
      'statamic',
      'entry',
      'asset',
    ],
    src: ['http', 'https', 'data', 'statamic', 'asset'],
    poster: ['http', 'https'],
  },
  strip: ['script', 'style', 'svg', 'math', 'template', 'textarea', 'select', 'title', 'object'],
  // Prefixing ids would break every link to an anchor, and no script of the theme looks a name up on `window`.
  clobber: [],
};

/** Removes whatever could run code or load a frame from an unlisted host, and notes each thing removed. */
export function rehypeSanitize(): (tree: Root, file: VFile) => Root {
  return (tree, file) => {
    const { findings, options } = contextOf(file);
    if (!options.sanitize) return tree;
    // Markdown's own elements can lose only an address, so there is seldom anything to look for.
    if (!findings.hasHtml && !MAY_LOSE_SOMETHING.test(String(file.value)))
      return sanitize(tree, SCHEMA) as Root;
    if (contentsOf(tree).elements.some((element) => refusal(element, options.iframeHosts)))
      visit(tree, 'element', (element, index, parent) => {
        const what = refusal(element, options.iframeHosts);
        if (!what || index === undefined) return undefined;
        findings.removed.push({ what, line: element.position?.start.line ?? 1 });
        parent?.children.splice(index, 1);
        return [SKIP, index];
      });
    const clean = sanitize(tree, SCHEMA) as Root;
    findings.removed.push(...differences(tree, clean));
    return clean;
  };
}

function refusal({ tagName, properties }: Element, iframeHosts: string[]): string | null {
  if (tagName === 'input') return properties.type === 'checkbox' ? null : '<input>';
  if (tagName !== 'iframe') return null;
  const source = String(properties.src ?? '').replace(/^\/\//, 'https://');
  if (isFrameAllowed(source, iframeHosts)) return null;
  return /^https?:/.test(source) && URL.canParse(source)
    ? `<iframe> from ${new URL(source).host}`
    : '<iframe>';
}

/** The sanitiser keeps positions, which is how an element is found again. */
function differences(before: Root, after: Root): Remark[] {
  const keyOf = ({ tagName, position }: Element): string => `${tagName}@${position?.start.offset}`;
  const survivors = new Map(contentsOf(after).elements.map((element) => [keyOf(element), element]));
  const removed: Remark[] = [];
  visit(before, 'element', (element) => {
    if (!element.position) return undefined;
    const { line } = element.position.start;
    const survivor = survivors.get(keyOf(element));
    if (!survivor) {
      removed.push({ what: `<${element.tagName}>`, line });
      return SCHEMA.strip?.includes(element.tagName) ? SKIP : undefined;
    }
    for (const [name, value] of Object.entries(element.properties)) {
      if (value !== undefined && value !== null && !(name in survivor.properties)) {
        removed.push({ what: `${name.toLowerCase()}=`, line });
      }
    }
    return undefined;
  });
  return removed;
}
