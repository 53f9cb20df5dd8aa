import type { Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { lineAt } from '@/lib/text/problem';
import { contextOf } from './file-context';

/** Drops a heading that repeats the title, takes `[[toc]]` as a request, and notes template tags outside code. */
export function remarkSourceNotes(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { findings, options } = contextOf(file);
    const [first] = tree.children;
    if (first?.type === 'heading' && toString(first).trim().normalize('NFC') === options.title)
      tree.children.shift();

    const kept = tree.children.filter(
      (node) => node.type !== 'paragraph' || !/^(\[\[_?toc_?\]\]|\[toc\])$/i.test(toString(node)),
    );
    findings.wantsContents = kept.length < tree.children.length;
    tree.children = kept;

    if (!/\{[{%]/.test(String(file.value))) return;
    visit(tree, (node) => {
      const text = node.type === 'text' || node.type === 'html' ? node.value : 'url' in node ? node.url : '';
      for (const { 0: what, index } of text.matchAll(/\{\{|\{%/g)) {
        findings.templateTags.push({
          what,
          line: (node.position?.start.line ?? 1) + lineAt(text, index) - 1,
        });
      }
    });
  };
}
