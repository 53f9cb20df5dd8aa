// For the theme, whose copies in a project can import no library but React.
import rehypeParse from 'rehype-parse';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';

export type { Element, ElementContent, Root } from 'hast';
export { toJsxRuntime } from 'hast-util-to-jsx-runtime';

export const htmlProcessor = unified().use(rehypeParse, { fragment: true }).use(rehypeStringify).freeze();
