import { XMLParser } from 'fast-xml-parser';
import { UserError } from '@/lib/config/user-error';
import { escapeMarkup } from '@/lib/text/escape-markup';

/** What only renders. Anything else goes, with all that is inside it. */
const DRAWING = new Set(
  `svg g defs symbol use path rect circle ellipse line polyline polygon text tspan textPath title desc image style
  linearGradient radialGradient stop pattern clipPath mask marker filter feBlend feColorMatrix feComponentTransfer
  feComposite feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feMerge feMergeNode feMorphology
  feOffset feTurbulence feDisplacementMap`.split(/\s+/),
);
/** These go too, but what they hold is rendered. */
const WRAPPERS = new Set(['a', 'switch']);
const LOCAL_TARGET = /^(#|data:image\/(png|jpeg|gif|webp);base64,)/;
/** Every way in which a style can fetch something, and the escapes that could hide one. */
const FETCHES = /\\|@import|(?:image(?:-set)?|src)\(|url\((?!\s*["']?#)/i;
const MOST_BYTES = 2 * 2 ** 20;

interface XmlNode {
  [name: string]: XmlNode[] | Record<string, string> | string;
}

/** A browser renders an SVG file only if it names this namespace. */
export function isSvg(bytes: Buffer): boolean {
  return /^\s*(<[?!][^]*?>\s*)?<svg\s[^>]*xmlns\s*=/.test(
    bytes.toString('utf8', 0, 8192).replace(/^\uFEFF/, ''),
  );
}

/** The drawing written anew, with no script, link, animation or outside file. */
export function safeSvg(bytes: Buffer): Buffer {
  if (bytes.length > MOST_BYTES)
    throw new UserError('This SVG is larger than 2 MB. Export it as a PNG instead.');
  let nodes: XmlNode[];
  try {
    nodes = new XMLParser({
      ...{ preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: '' },
      ...{ trimValues: false, parseTagValue: false, htmlEntities: true },
    }).parse(bytes.toString().replace(/^\uFEFF/, ''), true) as XmlNode[];
  } catch {
    throw new UserError('This SVG cannot be read. Export it again, or as a PNG.');
  }
  const root = nodes.find((node) => 'svg' in node);
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return Buffer.from(`${written(root ?? {}).replace('<svg', `<svg ${namespaces}`)}\n`);
}

function written({ ':@': attributes = {}, ...node }: XmlNode): string {
  const [[name, content] = ['', '']] = Object.entries(node);
  if (!Array.isArray(content)) return name === '#text' ? escapeMarkup(String(content)) : '';
  const inner = content.map(written).join('');
  if (WRAPPERS.has(name)) return inner;
  if (!DRAWING.has(name)) return '';
  const kept = Object.entries(attributes as Record<string, string>)
    .filter(([key, value]) => isSafe(key, value))
    .map(([key, value]) => ` ${key}="${escapeMarkup(value)}"`);
  return `<${name}${kept.join('')}>${name === 'style' ? safeRules(content) : inner}</${name}>`;
}

function isSafe(attribute: string, value: string): boolean {
  if (attribute === 'href' || attribute === 'xlink:href') return LOCAL_TARGET.test(value);
  return /^(?!on|xmlns)[a-z][a-z\d-]*$|^xml:space$/i.test(attribute) && !FETCHES.test(value);
}

/** A style sheet without the declarations that fetch, so that a web font does not cost a logo its colours. */
function safeRules(content: XmlNode[]): string {
  const css = content.map((node) => (typeof node['#text'] === 'string' ? node['#text'] : '')).join('');
  const kept = css.replace(/[^;{}]+;?/g, (part) => (FETCHES.test(part) ? '' : part));
  return FETCHES.test(kept) ? '' : escapeMarkup(kept);
}
