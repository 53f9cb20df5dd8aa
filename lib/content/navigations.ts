import { titleFromSlug } from '@/lib/text/slug';
import { asList, asMap, asText, type Value, type ValueMap } from '@/lib/text/values';
import type { ConfigFiles } from './config-files';
import type { Languages } from './languages';
import { readTreeFile } from './routes/trees';

/** An entry, a link, or with neither a plain label. */
export interface NavigationBranch {
  entryId: string | null;
  url: string | null;
  title: string | null;
  data: ValueMap;
  children: NavigationBranch[];
}

export interface Navigation {
  handle: string;
  title: string;
  /** By language. */
  trees: Map<string, NavigationBranch[]>;
}

export function readNavigations(
  configs: ConfigFiles,
  languages: Languages,
  hasEntry: (id: string) => boolean,
): Map<string, Navigation> {
  const navigations = configs.list('content/navigation').map((config): [string, Navigation] => {
    const trees = languages.flatMap(({ handle: language }): [string, NavigationBranch[]][] => {
      const source = readTreeFile(configs, 'navigation', config.handle, language) ?? config;
      const toBranch = (value: Value): NavigationBranch => {
        const branch = asMap(value);
        const entryId = asText(branch.entry);
        if (entryId && !hasEntry(entryId)) {
          configs.warn(
            source,
            'tree',
            `The navigation names "${entryId}", which no entry has as its id. Remove that branch.`,
          );
        }
        return {
          entryId,
          url: asText(branch.url),
          title: asText(branch.title),
          data: asMap(branch.data),
          children: asList(branch.children).map(toBranch),
        };
      };
      return source.data.tree ? [[language, asList(source.data.tree).map(toBranch)]] : [];
    });
    return [
      config.handle,
      {
        handle: config.handle,
        title: asText(config.data.title) ?? titleFromSlug(config.handle),
        trees: new Map(trees),
      },
    ];
  });
  return new Map(navigations);
}
