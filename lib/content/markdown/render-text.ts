import { randomUUID } from 'node:crypto';
import type { Root } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import { remark } from 'remark';
import remarkBreaks from 'remark-breaks';
import { defListHastHandlers } from 'remark-definition-list';
import remarkGfm from 'remark-gfm';
import remarkRehype, { defaultHandlers } from 'remark-rehype';
import type { PluggableList, Processor } from 'unified';
import { VFile } from 'vfile';
import type { Libraries } from './libraries';
import { remarkOptionalSyntax, syntaxLacking } from './optional-syntax';
import { remarkAttributes } from './plugins/attributes';
import { normaliseCalloutFences, remarkCallouts } from './plugins/callouts';
import { holdsCjk, remarkCjk } from './plugins/cjk';
import { remarkFenceLines } from './plugins/code-blocks';
import { rehypeComponents, type BodyComponent } from './plugins/components';
import { contextOf } from './plugins/file-context';
import { rehypeFigures } from './plugins/figures';
import { rehypeFinish } from './plugins/finish';
import { rehypeMaths } from './plugins/maths';
import { remarkMathsDisplay, remarkMathsSyntax } from './plugins/maths-syntax';
import { rehypeSanitize } from './plugins/sanitize';
import { remarkSourceNotes } from './plugins/source-notes';
import type { Findings, Rendered, RenderOptions } from './rendered';

export interface MarkdownPlugins {
  remark?: PluggableList;
  rehype?: PluggableList;
}

let sitePlugins: MarkdownPlugins = {};
let siteComponents: Record<string, BodyComponent> = {};

const markdownStage = (): Processor<MarkdownRoot, undefined, undefined, MarkdownRoot, string> =>
  remark()
    .use(remarkGfm, { singleTilde: false })
    .use(remarkCallouts)
    .use(remarkAttributes)
    .use(remarkSourceNotes)
    .use(remarkFenceLines)
    .use(remarkMathsDisplay)
    .use(remarkChosenBySettings)
    .use(sitePlugins.remark ?? []);

const assemble = (): Processor<MarkdownRoot, MarkdownRoot, Root, Root, string> =>
  markdownStage()
    .use(remarkRehype, { allowDangerousHtml: true, handlers: { ...defListHastHandlers, html: notingHtml } })
    .use(rehypeRawIfNeeded)
    .use(sitePlugins.rehype ?? [])
    .use(rehypeSanitize)
    .use(rehypeFigures)
    .use(rehypeComponents, siteComponents)
    .use(rehypeMaths)
    .use(rehypeFinish)
    .use(rehypeStringify, { characterReferences: { useNamedReferences: true } })
    .freeze();

let processor = assemble();
/** By the syntax that each leaves out. */
const parsers = new Map<string, Pick<typeof processor, 'parse'>>();

/** A worker serves one site, and takes its plugins before its first text. */
export function addPlugins(
  plugins: MarkdownPlugins | undefined,
  components: Record<string, BodyComponent> = {},
): void {
  siteComponents = components;
  sitePlugins = plugins ?? {};
  processor = assemble();
  parsers.clear();
}

/** Renders on the calling thread, for as long as it takes. The server goes through `Renderer` instead. */
export function renderText(text: string, options: RenderOptions, libraries: Libraries = {}): Rendered {
  const findings: Findings = {
    ...{ headings: [], wantsContents: false, words: 0, opening: '', firstImage: null },
    ...{
      removed: [],
      templateTags: [],
      faults: [],
      unknownTags: [],
      questions: [],
      references: [],
      marker: randomUUID(),
    },
    hasHtml: Boolean(sitePlugins.remark ?? sitePlugins.rehype),
  };
  const file = new VFile({
    value: options.syntax === 'html' ? text : normaliseCalloutFences(text),
    data: { findings, options, libraries },
  });
  const html = String(processor.stringify(processor.runSync(parse(file), file)));
  const { references, marker, hasHtml, ...facts } = findings;
  const pieces = html.split(new RegExp(` (?:href|src|poster|srcset)="${marker}(\\d+)"`));
  return {
    ...facts,
    parts: pieces.map((piece, index) => (index % 2 ? references[Number(piece)] : piece) ?? ''),
  };
}

function parse(file: VFile): MarkdownRoot {
  const { options, libraries } = contextOf(file);
  const text = String(file.value);
  if (options.syntax === 'html') {
    const start = { line: 1, column: 1, offset: 0 };
    return { type: 'root', children: [{ type: 'html', value: text, position: { start, end: start } }] };
  }
  const [lacking, isCjk] = [syntaxLacking(text), holdsCjk(text)];
  const make = (): ReturnType<typeof markdownStage> => markdownStage().use([[remarkOptionalSyntax, lacking]]);
  // These two look ahead in the text, so their parser serves no other.
  if (libraries.temml || isCjk)
    return make()
      .use(isCjk ? [[remarkCjk, text]] : [])
      .use(libraries.temml ? [[remarkMathsSyntax, text]] : [])
      .parse(file);
  const parser = parsers.get(lacking.join()) ?? make().freeze();
  parsers.set(lacking.join(), parser);
  return parser.parse(file);
}

function remarkChosenBySettings(): (tree: MarkdownRoot, file: VFile) => void {
  const addBreaks = remarkBreaks();
  return (tree, file) => {
    const { options, libraries } = contextOf(file);
    if (options.lineBreaks) addBreaks(tree);
    libraries.emoji?.(tree);
    libraries.smartQuotes?.(tree);
  };
}

function notingHtml(
  ...[state, node]: Parameters<typeof defaultHandlers.html>
): ReturnType<typeof defaultHandlers.html> {
  if (state.options.file) contextOf(state.options.file).findings.hasHtml = true;
  return defaultHandlers.html(state, node);
}

/** Parsing the tree again as HTML is a third of the work, and most texts hold no HTML. */
function rehypeRawIfNeeded(): (tree: Root, file: VFile) => Root {
  const parseRaw = rehypeRaw();
  return (tree, file) => (contextOf(file).findings.hasHtml ? parseRaw(tree, file) : tree);
}
