import type { Root } from 'hast';
import type { VFile } from 'vfile';
import { drawCodeBlock } from './code-blocks';
import { contentsOf } from './elements';
import { contextOf } from './file-context';
import { anchorHeadings } from './headings';
import { measureText } from './measure-text';
import { addPresentation } from './presentation';
import { markReferences } from './references';

/** All that is done to the clean tree, element by element. */
export function rehypeFinish(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const context = contextOf(file);
    const contents = contentsOf(tree);
    measureText(tree, contents, context.findings);
    anchorHeadings(contents.elements, context.findings);
    addPresentation(contents);
    markReferences(contents.elements, context);
    for (const element of contents.elements) if (element.tagName === 'pre') drawCodeBlock(element, file);
  };
}
