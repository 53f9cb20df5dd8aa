import type { Value } from '@/lib/text/values';
import { matchAt } from '../plugins/constructs';
import type { Mark } from './expansion';

const NAME = /<(\/?)([A-Za-z][\w.-]*|(?=>))(?=[\s/>])/y;
const ATTRIBUTE =
  /\s*([^\s"'<>/={}]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(?=\{)()|([^\s"'<>{]+?)(?=\s|\/?>)))?/y;
const SPREAD = /\s*(?=\{)/y;
const END = /\s*(\/?)>/y;
const IN_BRACES = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`|\/\*[^]*?\*\/|[{}]/g;
const VOID = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const LONGEST_EXPRESSION = 100_000;

/** A tag of HTML or JSX. `evaluate` gives the value of an attribute in braces, or undefined to leave it out. */
export function readElement(
  text: string,
  start: number,
  evaluate: (expression: string) => Value | undefined = () => undefined,
): Mark | null {
  const [opening, slash, name = ''] = matchAt(NAME, text, start) ?? [];
  if (!opening) return null;
  const props: [string, Value][] = [];
  for (let at = start + opening.length; ;) {
    const [end, selfClosing] = matchAt(END, text, at) ?? [];
    if (end) {
      const role = slash ? 'close' : selfClosing || VOID.test(name) ? 'whole' : 'open';
      const source = text.slice(start, at + end.length);
      return { name: name || 'Fragment', role, props: Object.fromEntries(props), source };
    }
    const spread = matchAt(SPREAD, text, at);
    const [read, key, double, single, braced, bare] = spread ?? matchAt(ATTRIBUTE, text, at) ?? [];
    if (read === undefined || /\n[ \t]*\n/.test(read.slice(0, read.search(/\S|$/)))) return null;
    at += read.length;
    let value: Value | undefined = double ?? single ?? bare ?? true;
    if (spread || braced !== undefined) {
      const expression = readBraces(text, at);
      if (expression === null) return null;
      at += expression.length + 2;
      value = key ? evaluate(expression) : undefined;
    }
    if (key && value !== undefined) props.push([key, value]);
  }
}

/** What stands between the brace at this offset and its fellow. */
export function readBraces(text: string, start: number): string | null {
  const ahead = text.slice(start, start + LONGEST_EXPRESSION);
  let depth = 0;
  for (const { 0: token, index } of ahead.matchAll(IN_BRACES)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return ahead.slice(1, index);
  }
  return null;
}
