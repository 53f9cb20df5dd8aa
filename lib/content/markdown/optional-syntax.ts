import type { Nodes } from 'mdast';
import { remarkDefinitionList } from 'remark-definition-list';
import type { Processor } from 'unified';

/** Each of these is tried at every line or word, so only a text that could hold it pays for it. */
const SIGNS = {
  definitions: /^ {0,3}:[ \t]+\S/m,
  table: /[|:][ \t]*-|-[ \t]*[|:]/,
  emailAutolink: /[\w.+-]@/,
  wwwAutolink: /www\./i,
};

type Syntax = keyof typeof SIGNS;

export function syntaxLacking(text: string): Syntax[] {
  return (Object.keys(SIGNS) as Syntax[]).filter((syntax) => !SIGNS[syntax].test(text));
}

/** Adds definition lists, and takes GFM's constructs out by their names in micromark. It must come after GFM. */
export function remarkOptionalSyntax(this: Processor, lacking: string[]): void {
  if (!lacking.includes('definitions')) remarkDefinitionList.call(this);
  for (const extension of this.data().fromMarkdownExtensions?.flat() ?? [])
    if (extension.enter?.literalAutolink)
      extension.transforms = extension.transforms?.map(
        (find) => (tree) => (hasBareAddress(tree) ? find(tree) : undefined),
      );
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

/** GFM walks the tree four times for the addresses that its parser missed. This one walk seldom finds any. */
function hasBareAddress(node: Nodes): boolean {
  if (node.type === 'link' || node.type === 'linkReference') return false;
  if (node.type === 'text') return /https?:\/\/|www\.|[\w.+-]@/i.test(node.value);
  return 'children' in node && node.children.some(hasBareAddress);
}
