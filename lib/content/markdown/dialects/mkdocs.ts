import { calloutAttributes, calloutTitle } from '../plugins/callouts';
import { tidyAttributeLists, withAbbreviations } from './attribute-lists';
import { drawTags } from './draw-tags';
import type { Expansion } from './expansion';
import { drawHtmlBlock, htmlBlocks, joinInlineTags } from './html-blocks';
import { block, details, indent, plain, tab, titleBlock } from './markup';
import { rule, scan } from './scan';
import { bracketMaths, dollarMaths } from './tex';

const INDENTED =
  /^([ \t]*)(!!!|\?\?\?\+?|===[!+]{0,2}|:::) ?([\w. -]*?)(?: *"(.*)")?[ \t]*$((?:\n\1(?: {2,}|\t).*|\n[ \t]*$)*)/gm;
const FENCED =
  /^([ \t]*)(\/{3,}) *([\w-]+)(?: *\| *(.*))?((?:\n\1 {4}[\w-]+:.*)*)\n([^]{0,50000}?)^[ \t]*\2[ \t]*$/gm;
const CALLOUT =
  /(?<=^|\n\n|-->\n)([ \t]*)(?:>(\?)? ?)?(NOTE|TIP|HINT|INFO|IMPORTANT|WARNING|CAUTION|DANGER|BUG|NEW|EXAMPLE|QUESTION|QUOTE|SUCCESS|FAILURE|ABSTRACT):(?:[ \t]*\n(?:> ?)?|[ \t]+)/g;

export function expandMkDocs(text: string, expansion: Expansion): string {
  const has = (extension: string): boolean => expansion.dialect.extensions?.includes(extension) ?? false;
  const rules = [
    rule(/^[ \t]*-+8<-+/, /[ \t]*-+8<-+(?: .*|\n[^]*?-+8<-+$)/m, ([source]) =>
      expansion.mark({ name: '--8<--', role: 'whole', props: {}, source }),
    ),
    rule(/`#!/, /`#![\w+-]+ ([^`\n]+)`/, ([, code]) => expansion.mask(`\`${code}\``)),
    dollarMaths(expansion),
    ...bracketMaths(expansion),
    ...htmlBlocks(expansion),
  ];
  let masked = joinInlineTags(scan(text, expansion, rules))
    .replace(/^([ \t>]*#+ )::: /gm, '$1')
    .replace(/:(?:material|octicons|fontawesome|simple)-[\w-]+:(?:\{[^{}\n]*\})? ?/g, '');
  if (has('callouts'))
    masked = masked.replace(
      CALLOUT,
      (_, lead: string, fold: unknown, kind: string) => `${lead}> [!${kind}]${fold ? '-' : ''}\n${lead}> `,
    );
  if (has('pymdownx.mark'))
    masked = masked.replace(/==(?=[^\s=])(.{1,500}?)(?<=[^\s=])==/g, '<mark>$1</mark>');
  if (has('pymdownx.caret')) masked = masked.replace(/\^\^(?=\S)(.{1,500}?)\^\^/g, '<ins>$1</ins>');
  if (has('pymdownx.keys'))
    masked = masked.replace(/(?<![\w+])\+\+([\w-]+(?:\+[\w-]+)*)\+\+/g, (_, keys: string) => asKeys(keys));
  const blocks = drawBlocks(withAbbreviations(tidyAttributeLists(masked), expansion), expansion);
  return drawTags(blocks, expansion, drawHtmlBlock);
}

function asKeys(keys: string): string {
  return keys
    .split('+')
    .map((key) => `<kbd>${plain(calloutTitle(key))}</kbd>`)
    .join('+');
}

function drawBlocks(text: string, expansion: Expansion): string {
  return text
    .replace(
      INDENTED,
      (whole, lead: string, sign: string, words: string, title: string | undefined, body: string) => {
        const isTab = sign.startsWith('===');
        if (isTab ? title === undefined : !words) return whole;
        if (sign === ':::') {
          // With a space it is a place for mkdocstrings' reference, which only Python can write.
          if (!/^[ \t]*::: /.test(whole) || !/[.-]|^\w+$/.test(words)) return whole;
          return `${lead}${expansion.mark({ name: ':::', role: 'whole', props: { args: [words] }, source: whole })}\n`;
        }
        const margin = new RegExp(`\\n${lead}(?: {1,4}|\\t)`, 'g');
        const inner = drawBlocks(body.replace(margin, '\n'), expansion).replace(/^\s*\n|\s+$/g, '');
        const fold = sign.startsWith('?') ? sign.endsWith('+') : null;
        return indent(
          isTab ? tab(title ?? '', inner) : admonition(words.split(' ')[0] ?? '', title, inner, fold),
          lead,
        );
      },
    )
    .replace(
      FENCED,
      (
        _,
        lead: string,
        __: string,
        name: string,
        title: string | undefined,
        options: string,
        body: string,
      ) => {
        const inner = drawBlocks(`\n${body}`.replaceAll(`\n${lead}`, '\n'), expansion).trim();
        const kind =
          /type: *(\w+)/.exec(options)?.[1] ?? (name === 'details' || name === 'admonition' ? 'note' : name);
        if (name === 'tab') return indent(tab(title ?? '', inner), lead);
        if (/^(?:html|define|(?:\w+-)?caption)$/.test(name))
          return indent(block('div', { class: name }, inner), lead);
        return indent(
          admonition(kind, title, inner, name === 'details' ? /open: *true/i.test(options) : null),
          lead,
        );
      },
    );
}

/** `isOpen` is null for one that does not fold. An empty title is none. */
function admonition(kind: string, title: string | undefined, inner: string, isOpen: boolean | null): string {
  const { className, role } = calloutAttributes(kind);
  const shown = title ?? calloutTitle(kind);
  if (isOpen !== null)
    return details(shown || calloutTitle(kind), inner, { class: className.join(' '), open: isOpen });
  const heading = shown && titleBlock('div', { class: 'callout-title' }, shown);
  return block('div', { class: className.join(' '), role }, heading, inner);
}
