import { isMap, type Value } from '@/lib/text/values';

/** Comments, pictures, addresses, tags and the other marks that a reader does not read. */
const UNREAD =
  /<!--[^]*?-->|!\[[^\]\n]*\]\((?:<[^>\n]*>|[^\s)]*)|\]\([^)\n]*\)|<\/?[a-z][^<>\n]*>|\{[.#][^{}\n]*\}|\[[\^!][^\]\s]+\]:?|^(?::{2,}|```|https?:\S+$).*|^[ \t>]*(?:\d+[.)]|[-*+](?: \[[ x]\])?|#+|>)(?= )/gm;

/** Roughly what a reader reads of a Markdown, HTML or Bard text, quickly enough to follow the typing. */
export function plainWords(value: Value | undefined): string {
  if (typeof value === 'string')
    return value.replace(UNREAD, (mark) => (mark.startsWith('](') ? '' : ' ')).replace(/[*_`~[\\|]/g, '');
  if (Array.isArray(value)) return value.map(plainWords).join('');
  if (!isMap(value)) return '';
  return typeof value.text === 'string' ? value.text : `${plainWords(value.content)} `;
}
