/** What follows the language of a fence, in the spellings of the usual tools. */
export interface FenceInfo {
  title: string | null;
  marked: [from: number, to: number][];
  /** The number of the first line, where lines are numbered. */
  firstNumber: number | null;
}

const TITLE = /\b(?:title|filename|file|name)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/;
const SHORT_TITLE = /^:([^\s{]+)|(?:^|[\s}])\[([^\]]+)\]/;
const NUMBERS = /[:\s,{"]?\b(?:showLineNumbers|line-?numbers|linenos|linenums)\b(?:[={]"?(\w+)"?\}?)?/i;
const START = /\b(?:linenostart|startLineNumber)=["']?(\d+)/i;
const MARKED =
  /\{([\d\s,-]+)\}|\b(?:hl_lines|mark_lines|highlight|mark)=(\[[^\]]*\]|"[^"]*"|'[^']*'|\{[^}]*\}|[\d -]+)/g;

/** Rust writes "rust,ignore", MkDocs "{ .js }", and others "js{1,3}" or "js:file.js". */
export function splitFenceLine(line: string): { language: string | null; rest: string } {
  const [taken = '', language = null] = /^(?:\{\s*\.)?([^\s,{}:="]+)(?=$|[\s,{}:])/.exec(line) ?? [];
  return { language, rest: line.slice(taken.length).trim() };
}

export function readFenceInfo(rest: string): FenceInfo {
  const named = TITLE.exec(rest);
  const untitled = rest.replace(TITLE, ' ').replace(':no-line-numbers', ' ');
  const numbers = NUMBERS.exec(untitled);
  const others = untitled.replace(NUMBERS, ' ');
  const title = (named ?? SHORT_TITLE.exec(others.replace(MARKED, ' ')))?.slice(1).find(Boolean) ?? null;
  const isNumbered = numbers !== null && numbers[1] !== 'false';
  return {
    title,
    marked: [...others.matchAll(MARKED)]
      .flatMap(([, braced, listed]) => [...(braced ?? listed ?? '').matchAll(/(\d+)(?:-(\d+))?/g)])
      .map(([, from, to]) => [Number(from), Number(to ?? from)]),
    firstNumber: isNumbered ? Number(START.exec(others)?.[1] ?? numbers[1]) || 1 : null,
  };
}
