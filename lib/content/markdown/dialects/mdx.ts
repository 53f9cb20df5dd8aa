import { asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { calloutAttributes, calloutTitle } from '../plugins/callouts';
import { containers, leafDirectives } from './containers';
import { byName, drawTags, type Draw, type Tag } from './draw-tags';
import type { Expansion } from './expansion';
import { CONTAINER, rawElements } from './html-blocks';
import { readLiteral } from './literals';
import { alone, block, codeBlock, details, openTag, plain, tab, titleBlock } from './markup';
import { readBraces, readElement } from './read-element';
import { comment, rule, scan, type Rule } from './scan';
import { dollarMaths } from './tex';

const MODULE_CODE =
  /^(?:import\s+(?:[\w*{][^\n]*\bfrom\s|\{|['"])|export\s+(?:const|let|var|function|default|async|class|\{|\*))/;
const IMPORTED_FILE =
  /^import\s+(\w+)\s+from\s+['"]([^'"]+\.(?:png|jpe?g|gif|webp|avif|svg|mp4|webm|pdf))['"]/gim;
const NAMED_FILE = /^(?:require|useBaseUrl)\(\s*['"]([^'"]+)['"]\s*\)(?:\.default)?$/;
const FRONT_MATTER = /^(?:props\.|\$)?front[mM]atter\.([\w.]+)$/;
const ATTRIBUTE_LIST = /^[#.:][\w .#:="-]+$/;
const HTML_NAMES: Record<string, string> = { className: 'class', htmlFor: 'for' };

const image: Draw = (tag) => {
  const { src, alt = '', width, height, title } = tag.props;
  const html = openTag('img', { src: src ?? tag.props.img, alt, width, height, title });
  return tag.isBlock ? alone(`<p>${html}</p>`) : html;
};
const admonition: Draw = (tag) => {
  const kind = tag.text('type') ?? 'note';
  const title = titleBlock('div', { class: 'callout-title' }, tag.text('title') ?? calloutTitle(kind));
  const { className, role } = calloutAttributes(kind);
  return block('div', { class: className.join(' '), role }, title, tag.inner().trim());
};
const contents: Draw = () => alone('[[toc]]');
const inner: Draw = (tag) => tag.inner();

/** What Next, Astro, Docusaurus and VitePress supply. */
const drawComponent = byName({
  ...{ Image: image, Picture: image, Admonition: admonition, Aside: admonition },
  ...{ TOCInline: contents, Fragment: inner, Steps: inner, ClientOnly: inner, BrowserOnly: () => '' },
  Link: (tag) => `${openTag('a', { href: tag.text('href') ?? tag.text('to') })}${tag.inner().trim()}</a>`,
  Tabs: (tag) => block('div', {}, tag.inner().trim()),
  TabItem: (tag) => tab(tag.text('label') ?? tag.text('value') ?? '', tag.inner().trim()),
  Details: (tag) => (tag.text('summary') ? details(tag.text('summary') ?? '', tag.inner()) : null),
  Badge: (tag) => `<span class="badge">${tag.closing ? tag.inner() : plain(tag.text('text') ?? '')}</span>`,
  CodeBlock: (tag) => {
    const typed = tag.typed().trim();
    const code = asText(readLiteral(/^\{([^]*)\}$/.exec(typed)?.[1] ?? '')) ?? typed;
    const title = tag.text('title');
    return codeBlock(code, tag.text('language'), title ? `title="${title}"` : '');
  },
});

/** MDX, and VitePress's Markdown with Vue in it. Nothing is run: an expression is a literal, or is left out. */
export function expandMdx(source: string, expansion: Expansion): string {
  const { name: tool } = expansion.dialect;
  const text = source.replace(/^(`{3,})mdx-code-block\n([^]*?)^\1$/gm, '$2');
  const imported = new Map([...text.matchAll(IMPORTED_FILE)].map(([, name, file]) => [name, file]));
  const evaluate = (written: string): Value | undefined => {
    const expression = written.trim();
    const file = imported.get(expression.replace(/\.src$/, '')) ?? NAMED_FILE.exec(expression)?.[1];
    const key = FRONT_MATTER.exec(expression)?.[1];
    return (
      file?.replace(/^@site\//, '/') ??
      (key ? (expansion.lookUp('page', key) ?? '') : readLiteral(expression))
    );
  };
  const shown = (expression: string, typed: string): string => {
    const value = evaluate(expression);
    if (value === undefined && expression.trim())
      expansion.faults.set(
        'An expression in braces is left out, since code is never run. Write its result instead.',
        typed.slice(0, 100),
      );
    const result = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
    return expansion.mark({ name: '{}', role: 'whole', props: { result }, source: typed });
  };
  const element: Rule = {
    start: /<\/?[A-Za-z>]/,
    read: (_, offset) => {
      const mark = readElement(text, offset, evaluate);
      const isAddress = /\]\($|\]: *$/.test(text.slice(Math.max(offset - 4, 0), offset));
      return mark && !isAddress ? { length: mark.source.length, replacement: expansion.mark(mark) } : null;
    },
  };
  const expression: Rule = {
    start: /\{/,
    read: (_, offset) => {
      const held = readBraces(text, offset);
      if (held === null || ATTRIBUTE_LIST.test(held)) return null;
      return { length: held.length + 2, replacement: shown(held, `{${held}}`) };
    },
  };
  const ofTool =
    tool === 'vitepress'
      ? [
          rule(/^::: ?v-pre/, /::: ?v-pre\n([^]*?)\n:::$/m, ([, held = '']) => expansion.mask(held)),
          rule(/<\w+ v-pre>/, /<(\w+) v-pre>([^]{0,5000}?)<\/\1>/, ([whole]) =>
            expansion.mask(whole.replace(' v-pre', '')),
          ),
          rule(/^<<< /, /<<< .*/, ([typed]) =>
            expansion.mark({ name: '<<<', role: 'whole', props: {}, source: typed }),
          ),
          rule(/\{\{/, /\{\{(.{0,1000}?)\}\}/, ([typed, held = '']) => shown(held, typed)),
        ]
      : [comment(/\{\s*\/\*/, /\*\/\s*\}/), { start: MODULE_CODE, read: readModuleCode }, expression];
  const rules = [
    ...containers(expansion),
    leafDirectives(expansion),
    dollarMaths(expansion),
    ...(tool === 'vitepress' ? ofTool : []),
    rawElements(expansion),
    element,
    ...(tool === 'vitepress' ? [] : ofTool),
  ];
  return drawTags(scan(text, expansion, rules), expansion, draw);
}

function draw(tag: Tag, expansion: Expansion): string | null {
  if (tag.name === '{}') return expansion.mask(plain(String(tag.props.result)));
  if (!/^<\/?[a-z][a-z\d-]*[\s/>]/.test(tag.source))
    return tag.role === 'close' ? null : drawComponent(tag, expansion);
  if (tag.role === 'close') return tag.source;
  const attributes = htmlAttributes(tag.props);
  const isContainer = CONTAINER.test(tag.name);
  if (tag.closing && (isContainer ? tag.isBlock : tag.isBlock && /\n/.test(tag.typed())))
    return block(tag.name === 'p' ? 'div' : tag.name, attributes, tag.inner().trim());
  const isEmpty = tag.source.endsWith('/>') && !/^(?:br|hr|img|input|source|track|col|wbr)$/.test(tag.name);
  const html = openTag(tag.name, attributes) + tag.inner() + (tag.closing || isEmpty ? `</${tag.name}>` : '');
  return tag.isBlock && !tag.closing ? alone(html) : html;
}

/** A style is an object in JSX, and a colon or an at sign makes an attribute code in Vue. */
function htmlAttributes(props: ValueMap): ValueMap {
  return Object.fromEntries(
    Object.entries(props)
      .filter(([name, value]) => !isMap(value) && /^[a-z][\w-]*$/i.test(name))
      .map(([name, value]) => [HTML_NAMES[name] ?? name.toLowerCase(), value]),
  );
}

/** It lasts until a blank line outside its brackets. */
function readModuleCode(text: string, start: number): ReturnType<Rule['read']> {
  if (!/(?:^|\n[ \t]*\n|^\n|[;'">}]\n)$/.test(text.slice(Math.max(start - 20, 0), start))) return null;
  let depth = 0;
  const ahead = text.slice(start);
  for (const { 0: token, index } of ahead.matchAll(
    /"[^"\n]*"|'[^'\n]*'|`[^`]*`|[{}()[\]]|\n[ \t]*\n(?=\S)/g,
  )) {
    if ('{(['.includes(token)) depth++;
    else if ('})]'.includes(token)) depth--;
    else if (token.startsWith('\n') && depth <= 0) return { length: index, replacement: '' };
  }
  return { length: ahead.length, replacement: '' };
}
