import { escapeMarkup } from '@/lib/text/escape-markup';
import { asText, type Value } from '@/lib/text/values';

export type Attributes = Record<string, Value | undefined>;

export function openTag(name: string, attributes: Attributes = {}): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    const text = value === false ? null : value === true || value === '' ? '' : asText(value);
    return text === null ? '' : ` ${key}="${onOneLine(text)}"`;
  });
  return `<${name}${written.join('')}>`;
}

/** An element whose inside is still read as Markdown. */
export function block(name: string, attributes: Attributes, ...inner: (string | null)[]): string {
  return ['', openTag(name, attributes), ...inner.filter(Boolean), `</${name}>`, ''].join('\n\n');
}

/** An element that holds one line of Markdown. */
export function titleBlock(name: string, attributes: Attributes, title: string): string {
  return block(name, attributes, title.trim().replace(/^(\d+)([.)] )|^([#>+*-] )/, '$1\\$2$3'));
}

/** HTML that stands by itself, so that it takes no line after it for its own. */
export function alone(html: string): string {
  return `\n\n${html}\n\n`;
}

export function details(summary: string, inner: string, attributes: Attributes = {}): string {
  return block('details', attributes, titleBlock('summary', {}, summary), inner);
}

export function tab(title: string, inner: string): string {
  return block('div', { class: 'tab' }, titleBlock('div', { class: 'tab-title' }, title), inner);
}

/** On one line, so that it holds wherever it stands: in a list, a quote or other HTML. */
export function codeBlock(code: string, language: string | null, fence = ''): string {
  const attributes = { class: language && `language-${language}`, 'data-fence': fence || null };
  const lines = code.replace(/^[ \t]*\n/, '').trimEnd();
  return alone(`<pre>${openTag('code', attributes)}${onOneLine(`${lines}\n`)}</code></pre>`);
}

export function player(src: string, title: string): string {
  return alone(`${openTag('iframe', { src, title, allowfullscreen: true })}</iframe>`);
}

export function link(href: string, label: string): string {
  return `${openTag('a', { href })}${label}</a>`;
}

/** Text that neither Markdown nor HTML reads anything into. */
export function plain(text: string): string {
  return escapeMarkup(text).replace(/[\\`*_[\]$|{}~]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Takes the indentation of the first line that has a line to itself off every line. */
export function dedent(text: string): string {
  const depth = /\n([ \t]*)\S/.exec(text)?.[1]?.length ?? 0;
  return depth === 0 ? text : text.replace(new RegExp(`\\n[ \\t]{1,${depth}}`, 'g'), '\n');
}

export function indent(text: string, prefix: string): string {
  return prefix ? text.replaceAll('\n', `\n${prefix}`) : text;
}

function onOneLine(text: string): string {
  return escapeMarkup(text).replaceAll('\n', '&#10;');
}
