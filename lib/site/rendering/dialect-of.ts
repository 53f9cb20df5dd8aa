import type { ContentIndex } from '@/lib/content/content-index';
import type { Generator } from '@/lib/content/generators/generator';
import type { Dialect } from '@/lib/content/markdown/dialects/dialect';
import {
  asBoolean,
  asList,
  asText,
  isMap,
  lowerCaseKeys,
  type Value,
  type ValueMap,
} from '@/lib/text/values';

/** Whose marks the text of this file may hold. `data` is its front matter. */
export function dialectOf({ generator, layout }: ContentIndex, file: string, data: ValueMap): Dialect {
  const name = generator?.name;
  if (name === 'docusaurus') return { name };
  if (/\.mdx$/i.test(file)) return { name: 'mdx' };
  if (!generator || !name || name === 'next')
    return { name: layout === 'structured' ? 'statamic' : 'markdown' };
  if (name === 'jekyll') return { name, hasTemplates: asBoolean(data.render_with_liquid) !== false };
  if (name === 'eleventy') {
    const engines = asText(
      data.templateengineoverride ?? lowerCaseKeys(generator.config).markdowntemplateengine,
    );
    return { name, hasTemplates: engines === null || /liquid|njk/.test(engines) };
  }
  if (name !== 'mkdocs') return { name };
  const hasTemplates =
    namesIn(generator.config.plugins).includes('macros') && asBoolean(data.render_macros) !== false;
  return { name, hasTemplates, extensions: namesIn(generator.config.markdown_extensions) };
}

/** Whether the tool makes a line break of each newline. */
export function breaksLines(generator: Generator | null): boolean {
  if (generator?.name === 'obsidian') return asBoolean(generator.config.strictlinebreaks) !== true;
  return generator?.name === 'mkdocs' && namesIn(generator.config.markdown_extensions).includes('nl2br');
}

function namesIn(list: Value | undefined): string[] {
  return asList(list).flatMap((item) => (isMap(item) ? Object.keys(item) : (asText(item) ?? [])));
}
