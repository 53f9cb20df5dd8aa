import { parse } from '@babel/parser';
import type * as Babel from '@babel/types';
import { parseYaml } from '@/lib/text/parse-yaml';
import { lineAt } from '@/lib/text/problem';
import type { FileReader } from '../formats/format-drivers';

const FENCED = /^---(?:js|javascript)[ \t]*\n([^]{0,20000}?)\n---[ \t]*(?:\n|$)/;

/**
 * Also reads Eleventy's `---js` front matter, where that only spells values out. Any other is left to the reader of
 * Markdown, which holds the file back.
 */
export function withScriptFrontMatter(readMarkdown: FileReader): FileReader {
  return (text) => {
    const [head, source = ''] = FENCED.exec(text) ?? [];
    const json = head && toJson(source);
    if (!head || !json) return readMarkdown(text);
    return { ...parseYaml(json, 2), body: text.slice(head.length), bodyLine: lineAt(text, head.length) };
  };
}

function toJson(source: string): string | null {
  try {
    const { body } = parse(/^\s*\{/.test(source) ? `(${source})` : source).program;
    return JSON.stringify(Object.assign({}, ...body.map(literalOf)));
  } catch {
    return null;
  }
}

/** Throws at anything that would have to be run. */
function literalOf(node: Babel.Node | null | undefined): unknown {
  const keyOf = (key: Babel.Node): string => (key.type === 'Identifier' ? key.name : String(literalOf(key)));
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'ArrayExpression':
      return node.elements.map(literalOf);
    case 'ObjectExpression':
      return Object.assign({}, ...node.properties.map(literalOf));
    case 'VariableDeclaration':
      return Object.assign(
        {},
        ...node.declarations.map(({ id, init }) => ({ [keyOf(id)]: literalOf(init) })),
      );
    case 'ObjectProperty':
      if (!node.computed) return { [keyOf(node.key)]: literalOf(node.value) };
      break;
    case 'ExpressionStatement':
      if (node.expression.type === 'ObjectExpression') return literalOf(node.expression);
  }
  throw new Error('This is no literal.');
}
