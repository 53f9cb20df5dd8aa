import { remarkDefinitionList } from 'remark-definition-list';
import type { Processor } from 'unified';

/** Each of these is tried at every line or word, so only a text that could hold it pays for it. */
const SIGNS = {
  definitions: /^ {0,3}:[ \t]+\S/m,
  table: /[|:][ \t]*-|-[ \t]*[|:]/,
  emailAutolink: /[\w.+-]@/,
  wwwAutolink: /www\./i,
  // Not the address of an inline link or of a definition, which most are.
  addresses: /(?<!\]\(|^\[[^\]\n^]+\]: +)https?:\/\/|www\.|[\w.+-]@|&#|&commat;/im,
};

type Syntax = keyof typeof SIGNS;

export function syntaxLacking(text: string): Syntax[] {
  return (Object.keys(SIGNS) as Syntax[]).filter((syntax) => !SIGNS[syntax].test(text));
}

/** Adds definition lists, and takes GFM's constructs out by their names in micromark. It must come after GFM. */
export function remarkOptionalSyntax(this: Processor, lacking: string[]): void {
  if (!lacking.includes('definitions')) remarkDefinitionList.call(this);
  // This pass over the whole tree finds the bare addresses that the parser could not.
  if (lacking.includes('addresses'))
    for (const extension of this.data().fromMarkdownExtensions?.flat() ?? [])
      if (extension.enter?.literalAutolink) extension.transforms = [];
  for (const { flow = {}, text = {} } of this.data().micromarkExtensions ?? []) {
    for (const byCode of [flow, text]) {
      for (const [code, constructs = []] of Object.entries(byCode)) {
        const kept = [constructs].flat().filter(({ name = '' }) => !lacking.includes(name));
        if (kept.length > 0) byCode[code] = kept;
        else delete byCode[code];
      }
    }
  }
}
