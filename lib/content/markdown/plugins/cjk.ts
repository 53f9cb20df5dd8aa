import remarkCjkFriendly from 'remark-cjk-friendly/parseOnly';
import type { Processor } from 'unified';

type Code = number | null;
type State = (code: Code) => State | undefined;

const SPACE = 32;
const LETTER = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u;
const PUNCTUATION = /[、。〈-】〔-〛！（），．：；？［］｛｝～“”‘’…]/;
const ADDRESSES = ['protocolAutolink', 'wwwAutolink'];

export function holdsCjk(text: string): boolean {
  return /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef]/.test(text);
}

/** Emphasis and bare addresses in scripts that put no space around them. It must come after GFM. */
export function remarkCjk(this: Processor): void {
  for (const { text = {} } of this.data().micromarkExtensions ?? []) {
    for (const [code, constructs = []] of Object.entries(text)) {
      text[code] = [constructs].flat().map((construct) =>
        ADDRESSES.includes(construct.name ?? '')
          ? {
              ...construct,
              tokenize(effects, ok, nok) {
                return endingEarly((...ends) => construct.tokenize.call(this, effects, ...ends), ok, nok);
              },
            }
          : construct,
      );
    }
  }
  remarkCjkFriendly.call(this);
}

/** Shows the reader of an address a space where the sentence goes on. */
function endingEarly(read: (ok: State, nok: State) => State, ok: State, nok: State): State {
  let actual: Code = null;
  let isOver = false;
  let seen = '';
  const leave =
    (next: State): State =>
    () => {
      isOver = true;
      return next(actual);
    };
  const watched =
    (state: State): State =>
    (code) => {
      actual = code;
      const character = code !== null && code > 0 ? String.fromCharCode(code) : '';
      // A path may hold any letters. A host that began in Latin ones ends with them.
      const isEnd =
        PUNCTUATION.test(character) || (LETTER.test(character) && /^(\w+:\/\/)?[\w.:-]+\w$/.test(seen));
      if (!isEnd && seen.length < 300) seen += character;
      const next = state(isEnd ? SPACE : code);
      return isOver || !next ? next : watched(next);
    };
  return watched(read(leave(ok), leave(nok)));
}
