import { hashedText, type HashedText } from './renderer';

const MORE =
  /^[ \t]*(?:<!--\s*(?:more|truncate)\s*-->|\{\/\*\s*truncate\s*\*\/\})|(?<!`)<!--\s*more\s*-->[ \t]*$/im;
const ENOUGH_SOURCE = 1200;
const MOST_SOURCE = 5000;
const EXCERPT_LENGTH = 220;

export interface Opening {
  text: HashedText;
  /** Whether the author ended it with `<!--more-->`. */
  isChosen: boolean;
}

const openings = new WeakMap<object, Opening>();

/** The start of a body, enough for an excerpt, so that a list need not render all of each entry. */
export function openingSource(body: { bytes: Buffer }): Opening {
  let opening = openings.get(body);
  if (!opening) openings.set(body, (opening = findOpening(body.bytes.toString())));
  return opening;
}

function findOpening(markdown: string): Opening {
  const more = markdown.slice(0, MOST_SOURCE).search(MORE);
  const paragraphEnd = markdown.indexOf('\n\n', ENOUGH_SOURCE);
  const end = more !== -1 ? more : Math.min(paragraphEnd === -1 ? Infinity : paragraphEnd, MOST_SOURCE);
  const start = markdown.slice(0, end).replace(/\[\^[^\]\s]+\](?!:)/g, '');
  // Reference links are defined further down. Only their names matter to an excerpt.
  const used = start.toLowerCase().replace(/\s+/g, ' ');
  const definitions = [...markdown.slice(end).matchAll(/^ {0,3}(\[[^\]^\n]{1,200}\]):/gm)]
    .filter(([, label = '']) => used.includes(label.toLowerCase()))
    .map(([, label]) => `${label}: #`);
  // Copied, since a slice would keep the whole body alive.
  const source = Buffer.from([start, ...definitions].join('\n\n')).toString();
  return { text: hashedText(source), isChosen: more !== -1 };
}

/** Cuts plain text at a word, where it is longer than an excerpt should be. */
export function shorten(text: string, length = EXCERPT_LENGTH): string {
  if (text.length <= length) return text;
  const start = [...text.slice(0, 2 * length)].slice(0, length).join('');
  const lastSpace = start.lastIndexOf(' ');
  return `${(lastSpace > length / 2 ? start.slice(0, lastSpace) : start).replace(/[\s,;:.]+$/, '')}…`;
}
