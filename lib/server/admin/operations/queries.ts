import { z } from 'zod';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { readFilter } from '@/lib/content/blueprints/filter';
import type { DictionaryItem } from '@/lib/content/dictionaries/dictionary';
import type { Choice } from '@/lib/editing/panel/choices';
import { ownEntry } from '@/lib/editing/panel/admin-context';
import { searchEverything } from '@/lib/editing/panel/panel-search';
import { openDictionary } from '@/lib/site/dictionaries';
import { ownerOf } from '@/lib/site/present/present-card';
import { presentListing } from '@/lib/site/present/present-listing';
import { filterFaults, filterFields } from '@/lib/site/query/filter-fields';
import { id, read, search, values } from '../operation';

export const QUERY_OPERATIONS = {
  search: read('write', { search }, (call, input) => searchEverything(call, input.search)),
  'dictionaries/options': read(
    'write',
    { config: values, search, chosen: z.array(z.string()).max(200).default([]) },
    async ({ view }, input) => {
      const dictionary = openDictionary(view, input.config);
      const brief = ({ value, label }: DictionaryItem): Choice => ({ value, label });
      return {
        matches:
          input.chosen.length > 0 ? [] : (await dictionary.search(input.search)).slice(0, 50).map(brief),
        chosen: (await dictionary.get(input.chosen)).map(brief),
      };
    },
  ),
  // What a guest would get, so that an author cannot read others' drafts through it.
  'filters/preview': read('write', { filter: values, entry: id.optional() }, async (call, input) => {
    const { index, settings } = call.view;
    const filter = readFilter(input.filter, settings.filters);
    const faults = filterFaults(index, filter).map((fault) => `This ${fault}`);
    const current = input.entry ? await call.view.admit((await ownEntry(call, input.entry)).id) : null;
    const owner =
      current && 'facts' in current
        ? ownerOf(current)
        : { entryId: null, file: '', language: call.view.language().handle, url: null };
    const listing = await presentListing(call.view.as(ANONYMOUS), { ...input.filter, per_page: 10 }, owner);
    const { cards = [], total = 0 } = listing?.kind === 'listing' ? listing : {};
    return {
      faults,
      total,
      titles: cards.map(({ title }) => title),
      fields: filterFields(index, filter?.collection ?? ''),
      presets: Object.keys(settings.filters),
    };
  }),
};
