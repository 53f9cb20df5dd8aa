import type { Root, Text } from 'mdast';
import remarkCjkFriendly from 'remark-cjk-friendly/parseOnly';
import type { Processor } from 'unified';
import { visit } from 'unist-util-visit';
import { holdBack, matchAt } from './constructs';

const LETTER = String.raw`[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]`;
const PUNCTUATION = '、。〈-】〔-〛！（），．：；？［］｛｝～“”‘’…';
/** A path may hold any letters. A host that began in Latin ones ends with them. */
const CUT_SHORT = String.raw`(?:https?://|www\.)(?:[\w.:-]{2,300}(?=${LETTER})|[^\s<${PUNCTUATION}]{1,2000}(?=[${PUNCTUATION}]))`;
const [HERE, ANYWHERE] = [new RegExp(CUT_SHORT, 'iuy'), new RegExp(`(${CUT_SHORT})`, 'iu')];

export function holdsCjk(text: string): boolean {
  return /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef]/.test(text);
}

/** Emphasis and bare addresses in scripts that put no space around them. It must come after GFM. */
export function remarkCjk(this: Processor, source: string): void {
  // GFM's parser would read on to the next space. Its later pass over the tree stops at the end of a node.
  for (const extension of this.data().micromarkExtensions ?? [])
    holdBack(extension, ['protocolAutolink', 'wwwAutolink'], (offset) => !matchAt(HERE, source, offset));
  this.data().fromMarkdownExtensions?.unshift({ transforms: [setAddressesApart] });
  remarkCjkFriendly.call(this);
}

function setAddressesApart(tree: Root): undefined {
  visit(tree, 'text', ({ value }, index = 0, parent) => {
    const pieces = value.split(ANYWHERE).filter(Boolean);
    if (pieces.length < 2) return undefined;
    parent?.children.splice(index, 1, ...pieces.map((piece): Text => ({ type: 'text', value: piece })));
    return index + pieces.length;
  });
}
