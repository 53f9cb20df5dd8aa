import type { Element, Root } from 'hast';
import type { LanguageFn } from 'highlight.js';
import { common, createLowlight } from 'lowlight';
import rehypeHighlight from 'rehype-highlight';
import type { VFile } from 'vfile';

type Highlighter = (tree: Root, file: VFile) => unknown;

const ALIASES = {
  ini: ['cargo'],
  javascript: ['mdx', 'astro'],
  json: ['json5', 'jsonl'],
  plaintext: ['plain', 'none', 'output'],
  shell: ['shell-session', 'terminal'],
  xml: ['vue', 'svelte', 'antlers', 'blade'],
};
const MORE_ALIASES = {
  django: ['liquid', 'jinja2', 'njk', 'nunjucks', 'tera'],
  dos: ['batch'],
  fsharp: ['f#'],
  x86asm: ['asm', 'nasm'],
};
const NOT_CODE = ['math', 'mermaid'];
const LANGUAGE_NAME =
  /(?:(?:```|~~~)[ \t]*(?:\{[ \t]*\.)?|(?:class=["']?|class=["'][\w -]{0,100} |[{ ]\.)lang(?:uage)?-)([a-z\d][\w#+-]*)/gi;

let commonNames: ReturnType<typeof createLowlight> | undefined;
const highlighters = new Map<Record<string, LanguageFn>, Highlighter>();

/** Whether a text names a language beyond the three dozen that are always loaded. */
export function needsMoreLanguages(text: string): boolean {
  if (!commonNames) (commonNames = createLowlight(common)).registerAlias(ALIASES);
  for (const [, name = ''] of text.matchAll(LANGUAGE_NAME))
    if (!NOT_CODE.includes(name) && !commonNames.registered(name)) return true;
  return false;
}

export function highlight(pre: Element, file: VFile, languages: Record<string, LanguageFn> = common): void {
  let highlighter = highlighters.get(languages);
  if (!highlighter) {
    const aliases = languages === common ? ALIASES : { ...ALIASES, ...MORE_ALIASES };
    highlighters.set(
      languages,
      (highlighter = rehypeHighlight({ languages: { ...languages, ...common }, aliases })),
    );
  }
  highlighter({ type: 'root', children: [pre] }, file);
}
