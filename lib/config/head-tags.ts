export interface HeadTag {
  name: 'meta' | 'link' | 'script' | 'style';
  /** Names are in lower case, and one with no value has ''. */
  attributes: Record<string, string>;
  text: string;
}

const MOST_CHARACTERS = 20_000;
const ATTRIBUTE = /\s+([a-z][\w:.-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+)))?/gi;
const OPENING = new RegExp(`^<(meta|link|script|style)((?:${ATTRIBUTE.source})*)\\s*/?>`, 'i');
/** Snippets often come with a fallback for browsers without scripts, which has no place in a head. */
const PASSED_OVER = /^(\s+|<!--.*?-->|<noscript>.*?<\/noscript>)/is;
/** A handler would be stopped by the content policy, and React has meanings of its own for the rest. */
const REFUSED_ATTRIBUTE = /^(on\w+|style|children|key|ref|precedence)$/;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", '#x27': "'" };

/** The tags of `theme.head`, or what is wrong with them. It reads only what a head can hold, and fixes nothing. */
export function parseHeadTags(markup: string): HeadTag[] | string {
  if (markup.length > MOST_CHARACTERS) return `must be shorter than ${MOST_CHARACTERS} characters`;
  const tags: HeadTag[] = [];
  // A browser hashes a script with these line ends.
  for (let rest = markup.replace(/\r\n?/g, '\n'); rest !== '';) {
    const skipped = PASSED_OVER.exec(rest)?.[0];
    if (skipped) {
      rest = rest.slice(skipped.length);
      continue;
    }
    const [opening, tagName = '', written = ''] = OPENING.exec(rest) ?? [];
    if (!opening)
      return `may hold only <meta>, <link>, <script> and <style> tags, and cannot be read from "${rest.split('\n')[0]?.slice(0, 40)}"`;
    const name = tagName.toLowerCase() as HeadTag['name'];
    const attributes = readAttributes(written);
    const refused = Object.keys(attributes).find((key) => REFUSED_ATTRIBUTE.test(key));
    if (refused) return `cannot have "${refused}" on a <${name}>. Take it out`;
    rest = rest.slice(opening.length);
    const ending = name === 'meta' || name === 'link' ? /^/ : new RegExp(`</${name}\\s*>`, 'i');
    const end = ending.exec(rest);
    if (!end) return `has a <${name}> that never ends. Add </${name}>`;
    const text = rest.slice(0, end.index);
    if (/<!--.*<script/is.test(text)) return 'has "<!--" and "<script" inside a script. Take one of them out';
    tags.push({ name, attributes, text });
    rest = rest.slice(end.index + end[0].length);
  }
  return tags;
}

function readAttributes(written: string): Record<string, string> {
  return Object.fromEntries(
    [...written.matchAll(ATTRIBUTE)].map(([, key = '', double, single, bare]) => [
      key.toLowerCase(),
      (double ?? single ?? bare ?? '').replace(/&(#?\w+);/g, (whole, entity: string) =>
        Object.hasOwn(ENTITIES, entity) ? (ENTITIES[entity] ?? whole) : whole,
      ),
    ]),
  );
}
