import { randomUUID } from 'node:crypto';
import type { Root } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import rehypeHighlight from 'rehype-highlight';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import { remark } from 'remark';
import remarkBreaks from 'remark-breaks';
import { defListHastHandlers } from 'remark-definition-list';
import remarkGfm from 'remark-gfm';
import remarkRehype from 'remark-rehype';
import type { PluggableList, Processor } from 'unified';
import { EXIT, visit } from 'unist-util-visit';
import { VFile } from 'vfile';
import { remarkOptionalSyntax, syntaxLacking } from './optional-syntax';
import { remarkAttributes } from './plugins/attributes';
import { normaliseCalloutFences, remarkCallouts } from './plugins/callouts';
import { contextOf } from './plugins/file-context';
import { rehypeHeadings } from './plugins/headings';
import { rehypeMeasureText } from './plugins/measure-text';
import { rehypePresentation } from './plugins/presentation';
import { rehypeReferences } from './plugins/references';
import { rehypeSanitize } from './plugins/sanitize';
import { remarkSourceNotes } from './plugins/source-notes';
import type { Findings, Rendered, RenderOptions } from './rendered';

export interface MarkdownPlugins {
  remark?: PluggableList;
  rehype?: PluggableList;
}

let sitePlugins: MarkdownPlugins = {};

const markdownStage = (): Processor<MarkdownRoot, undefined, undefined, MarkdownRoot, string> =>
  remark()
    .use(remarkGfm, { singleTilde: false })
    .use(remarkCallouts)
    .use(remarkAttributes)
    .use(remarkSourceNotes)
    .use(remarkBreaksIfAsked)
    .use(sitePlugins.remark ?? []);

const assemble = (): Processor<MarkdownRoot, MarkdownRoot, Root, Root, string> =>
  markdownStage()
    .use(remarkRehype, { allowDangerousHtml: true, handlers: defListHastHandlers })
    .use(rehypeRawIfNeeded)
    .use(sitePlugins.rehype ?? [])
    .use(rehypeSanitize)
    .use(rehypeMeasureText)
    .use(rehypeHeadings)
    .use(rehypeHighlight, {
      aliases: { ini: ['cargo'], javascript: ['mdx', 'astro'], xml: ['vue', 'antlers', 'blade'] },
    })
    .use(rehypePresentation)
    .use(rehypeReferences)
    .use(rehypeStringify, { characterReferences: { useNamedReferences: true } })
    .freeze();

let processor = assemble();
/** By the syntax that each leaves out. */
const parsers = new Map<string, Pick<typeof processor, 'parse'>>();

/** A worker serves one site, and takes its plugins before its first text. */
export function addPlugins(plugins: MarkdownPlugins | undefined): void {
  sitePlugins = plugins ?? {};
  processor = assemble();
  parsers.clear();
}

/** Renders on the calling thread, for as long as it takes. The server goes through `Renderer` instead. */
export function renderText(text: string, options: RenderOptions): Rendered {
  const findings: Findings = {
    ...{ headings: [], wantsContents: false, words: 0, opening: '', firstImage: null },
    ...{ removed: [], templateTags: [], references: [], marker: randomUUID() },
  };
  const file = new VFile({
    value: options.syntax === 'html' ? text : normaliseCalloutFences(text),
    data: { findings, options },
  });
  const html = String(processor.stringify(processor.runSync(parse(file, options), file)));
  const { references, marker, ...facts } = findings;
  const pieces = html.split(new RegExp(` (?:href|src|poster)="${marker}(\\d+)"`));
  return {
    ...facts,
    parts: pieces.map((piece, index) => (index % 2 ? references[Number(piece)] : piece) ?? ''),
  };
}

function parse(file: VFile, { syntax }: RenderOptions): MarkdownRoot {
  const text = String(file.value);
  if (syntax === 'html') {
    const start = { line: 1, column: 1, offset: 0 };
    return { type: 'root', children: [{ type: 'html', value: text, position: { start, end: start } }] };
  }
  const lacking = syntaxLacking(text);
  const parser = parsers.get(lacking.join()) ?? markdownStage().use(remarkOptionalSyntax, lacking).freeze();
  parsers.set(lacking.join(), parser);
  return parser.parse(file);
}

function remarkBreaksIfAsked(): (tree: MarkdownRoot, file: VFile) => void {
  const addBreaks = remarkBreaks();
  return (tree, file) => (contextOf(file).options.lineBreaks ? addBreaks(tree) : undefined);
}

/** Parsing the tree again as HTML is a third of the work, and most texts hold no HTML. */
function rehypeRawIfNeeded(): (tree: Root, file: VFile) => Root {
  const parseRaw = rehypeRaw();
  return (tree, file) => {
    let hasHtml = false;
    visit(tree, 'raw', () => {
      hasHtml = true;
      return EXIT;
    });
    return hasHtml ? parseRaw(tree, file) : tree;
  };
}
