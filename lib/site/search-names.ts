/** What the settings may call the embedded driver. */
export const EMBEDDED_NAMES = ['embedded', 'local'];

/** What an index can hold without a provider, by each name that a searchable may give it. */
export const OWN_SOURCES: Record<string, string> = {
  ...{ all: 'collection', collection: 'collection', collections: 'collection' },
  ...{ taxonomy: 'taxonomy', taxonomies: 'taxonomy', members: 'members', users: 'members' },
};
