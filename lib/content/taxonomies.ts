import { didYouMean } from '@/lib/text/near-match';
import { termSlug, titleFromSlug } from '@/lib/text/slug';
import { asMap, asText, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import { BLOG_TAXONOMIES, type Collection } from './collections';
import type { ConfigFile, ConfigFiles } from './config-files';

export interface Taxonomy {
  handle: string;
  title: string;
  /** Its address, without the slash. */
  segment: string;
  /** For the page of all its terms. */
  template: string | null;
  /** For a term that names none. */
  termTemplate: string | null;
  /** The terms that have a file, by slug. A term needs none. */
  termFiles: Map<string, TermFile>;
}

export interface TermFile {
  file: string;
  lines: Record<string, number>;
  data: ValueMap;
  /** What differs in each language, which may include `slug`. */
  localizations: Map<string, ValueMap>;
}

export function readTaxonomies(configs: ConfigFiles, collections: Collection[]): Map<string, Taxonomy> {
  const declared = new Map(configs.list('content/taxonomies').map((config) => [config.handle, config]));
  for (const collection of collections) {
    for (const handle of collection.taxonomies.filter(
      (name) => !declared.has(name) && !BLOG_TAXONOMIES.includes(name),
    )) {
      const suggestion = didYouMean(handle, declared.keys());
      if (suggestion)
        configs.warn(collection, 'taxonomies', `There is no taxonomy "${handle}".${suggestion}`);
    }
  }
  const handles = new Set([...declared.keys(), ...collections.flatMap(({ taxonomies }) => taxonomies)]);
  return new Map([...handles].map((handle) => [handle, readTaxonomy(handle, declared.get(handle), configs)]));
}

function readTaxonomy(handle: string, config: ConfigFile | undefined, configs: ConfigFiles): Taxonomy {
  const inject = lowerCaseKeys(asMap(config?.data.inject));
  const template = asText(config?.data.template);
  const termFiles = configs
    .list(`content/taxonomies/${handle}`)
    .map(({ handle: name, file, lines, data }): [string, TermFile] => {
      const { localizations, ...values } = data;
      const byLanguage = Object.entries(lowerCaseKeys(asMap(localizations)));
      return [
        termSlug(name, { romanise: true }),
        {
          file,
          lines,
          data: { ...inject, ...values },
          localizations: new Map(
            byLanguage.map(([language, local]) => [language, lowerCaseKeys(asMap(local))]),
          ),
        },
      ];
    });
  return {
    handle,
    title: asText(config?.data.title) ?? titleFromSlug(handle),
    segment: handle.replaceAll('_', '-'),
    template,
    termTemplate: asText(inject.template) ?? asText(config?.data.term_template) ?? template,
    termFiles: new Map(termFiles),
  };
}
