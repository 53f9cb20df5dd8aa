import type { Expansion } from './expansion';
import { openTag } from './markup';

const KEPT = /^(?:[.#][\w-]|(?:width|height|title|target|rel|lang|dir|id|class|loading|start)=)/;
const ITEM = /[^\s"']+(?:"[^"]*"|'[^']*')?/g;
const ABBREVIATION = /^ {0,3}\*\[([^\]\n]{1,50})\]:[ \t]*(.*)$/gm;
const MOST_ABBREVIATIONS = 200;

/**
 * Reduces the lists of kramdown and Python-Markdown to the attributes that a page may have, with kramdown's
 * named lists put in. `text` has its code masked.
 */
export function tidyAttributeLists(text: string): string {
  const named = new Map<string, string>();
  return text
    .replace(/^ {0,3}\{:([\w-]+):([^}\n]*)\}[ \t]*$/gm, (_, name: string, list: string) => {
      named.set(name, list);
      return '';
    })
    .replace(
      /(?<!\\)\{(?::(?!:)([^{}\n]{0,500})| *((?:[.#][a-z]|[\w-]+=["'\w])[^{}\n]{0,500}))\}/gi,
      (whole, withColon: string | undefined, bare: string | undefined, offset: number, all: string) => {
        // With no colon it is a list only next to something that can take one.
        if (bare && !/[)\]*_\ufdd3]/.test(all[offset - 1] ?? '')) return whole;
        const kept = ((withColon ?? bare ?? '').match(ITEM) ?? [])
          .flatMap((item) => named.get(item)?.match(ITEM) ?? item)
          .flatMap((item) => (/^[.#]/.test(item) ? item.split(/(?=\.[a-z])/i) : item))
          .filter((item) => KEPT.test(item));
        return kept.length > 0 ? `{: ${kept.join(' ')}}` : '';
      },
    )
    .replace(/(\{: [^{}\n]*)\}(?:\{: ([^{}\n]*)\})(?:\{: ([^{}\n]*)\})?/g, '$1 $2 $3}');
}

/** `*[HTML]: meaning` explains each use of that word. `text` has its code masked. */
export function withAbbreviations(text: string, expansion: Expansion): string {
  const meanings = new Map(
    [...text.matchAll(ABBREVIATION)].map(([, word = '', meaning = '']) => [word, meaning]),
  );
  if (meanings.size === 0) return text;
  const words = [...meanings.keys()].slice(0, MOST_ABBREVIATIONS).map((word) => word.replace(/\W/g, '\\$&'));
  // Tags, links and addresses are stepped over.
  const use = new RegExp(
    String.raw`<[^<>\n]*>|\[[^[\]\n]*\](?:\([^()\n]*\)|:.*)?|\{:.*\}|\bhttps?:\S+|(?<![\w\ufdd0\ufdd2])(${words.join('|')})(?!\w)`,
    'g',
  );
  return text
    .replace(ABBREVIATION, '')
    .replace(use, (whole, word?: string) =>
      word ? expansion.mask(`${openTag('abbr', { title: meanings.get(word) })}${word}</abbr>`) : whole,
    );
}
