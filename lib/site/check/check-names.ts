import { readFilter } from '@/lib/content/blueprints/filter';
import { BUILT_IN_DICTIONARIES, dictionaryConfig } from '@/lib/content/dictionaries/listed-items';
import { EMBEDDED_NAMES, OWN_SOURCES } from '../search-names';
import { didYouMean } from '@/lib/text/near-match';
import { warningAt, type Problem } from '@/lib/text/problem';
import { filterFaults } from '../query/filter-fields';
import type { SiteView } from '../site-view';

/** Settings and blueprints that name something which neither Looseleaf nor the site's code has. */
export function checkNames({ index, settings, code }: SiteView): Problem[] {
  const file = index.settingsFile ?? 'site.yaml';
  const unknown = (
    at: string,
    kind: string,
    name: string,
    builtIn: Iterable<string>,
    defined: object = {},
  ): Problem[] => {
    const names = [...builtIn, ...Object.keys(defined)];
    return names.includes(name)
      ? []
      : [
          warningAt(
            at,
            1,
            `There is no ${kind} "${name}".${didYouMean(name, names) || ` Use one of: ${names.join(', ')}.`}`,
          ),
        ];
  };
  return [
    ...unknown(
      file,
      'storage for revisions',
      settings.revisions.storage,
      ['database', 'files'],
      code.revisionDrivers,
    ),
    ...settings.newsletter.collections.flatMap((handle) =>
      unknown(file, 'collection', handle, index.collections.keys()),
    ),
    ...Object.values(settings.search.indexes).flatMap(({ driver = 'embedded', searchables }) => [
      ...unknown(file, 'search driver', driver, [...EMBEDDED_NAMES, 'meilisearch'], code.searchDrivers),
      ...searchables.flatMap((name) =>
        unknown(
          file,
          'source to search',
          name.split(':')[0] ?? '',
          Object.keys(OWN_SOURCES),
          code.searchProviders,
        ),
      ),
    ]),
    ...Object.keys(settings.filters).flatMap((preset) =>
      filterFaults(index, readFilter({ preset }, settings.filters)).map((fault) =>
        warningAt(file, 1, `The filter "${preset}" ${fault}`),
      ),
    ),
    ...[...index.blueprints.values()].flatMap((blueprint) =>
      blueprint.fields
        .filter(({ type }) => type === 'dictionary')
        .flatMap(({ config }) =>
          unknown(
            blueprint.file ?? file,
            'dictionary',
            dictionaryConfig(config).type,
            BUILT_IN_DICTIONARIES,
            code.dictionaries,
          ),
        ),
    ),
  ];
}
