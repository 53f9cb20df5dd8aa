import { lineAt } from '@/lib/text/problem';
import { expand } from './dialects/expand';
import { Expansion } from './dialects/expansion';
import { sourceLines } from './dialects/source-lines';
import { librariesFor } from './libraries';
import { renderText } from './render-text';
import type { Remark, Rendered } from './rendered';
import type { RenderJob } from './worker-pool';

/** Renders a text with whichever libraries it needs, once the site has answered all that its tags ask. */
export async function renderJob({ text, options, answers }: RenderJob): Promise<Rendered> {
  const { dialect = { name: 'markdown' }, components = [], appComponents = [], timezone } = options;
  const expansion = new Expansion(dialect, [...components, ...appComponents], answers);
  const liquid = dialect.hasTemplates && /\{[{%]/.test(text) ? await import('./dialects/run-liquid') : null;
  const expanded = options.dialect
    ? expand(text, expansion, liquid ? (source) => liquid.runLiquid(source, expansion, timezone) : undefined)
    : text;
  if (expansion.unanswered.size > 0)
    return { ...renderText('', options), questions: [...expansion.unanswered] };
  const rendered = renderText(expanded, options, await librariesFor(expanded, options));
  if (expanded === text) return rendered;

  const sourceLine = sourceLines(text, expanded);
  const placed = <Found extends { line: number }>(found: Found): Found => ({
    ...found,
    line: sourceLine(found.line),
  });
  const near = (what: string, clue: string): Remark => {
    const tag = new RegExp(String.raw`(?:[<%{:]-?\s*|\[\[.*|^)${clue.replace(/\W/g, '\\$&')}`, 'm');
    const offset = text.search(tag);
    return { what, line: lineAt(text, Math.max(offset === -1 ? text.indexOf(clue) : offset, 0)) };
  };
  const tags = new Map(
    [...new Set(expansion.unknownTags)].map((name) => [name, near(name, name.replace(/^!\[\[|\]\]$/g, ''))]),
  );
  return {
    ...rendered,
    parts: rendered.parts.map((part) => (typeof part === 'string' ? part : placed(part))),
    removed: rendered.removed.map(placed),
    // Where Liquid has run, braces are left only where the author asked for them.
    templateTags: dialect.hasTemplates ? [] : rendered.templateTags.map(placed),
    faults: [
      ...rendered.faults.map(placed),
      ...[...expansion.faults].map(([what, clue]) => near(what, clue)),
    ],
    unknownTags: expansion.unknownTags.flatMap((name) => tags.get(name) ?? []),
  };
}
