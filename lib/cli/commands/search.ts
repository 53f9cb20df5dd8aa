import type { Command } from 'commander';
import { SYSTEM } from '@/lib/site/access/viewer';
import { isUserError, UserError } from '@/lib/config/user-error';
import { SearchIndexes } from '@/lib/search/search-indexes';
import { messageOf } from '@/lib/text/problem';
import { progressBar } from '../progress';
import { counted } from '../print';
import { withSite } from '../with-site';

export function addSearchCommands(program: Command): void {
  program
    .command('search')
    .description('look after the search indexes')
    .command('reindex [index]')
    .description('build every index, or one, anew beside the live one, and swap them')
    .action((only: string | undefined, _: object, command: Command) =>
      withSite(
        command,
        async ({ site, view }) => {
          const indexes = new SearchIndexes(site);
          try {
            for (const name of only ? [only] : indexes.names) {
              const index = indexes.named(name);
              if (!index)
                throw new UserError(`There is no index "${name}". There are: ${indexes.names.join(', ')}.`);
              index.describe(view);
              await index.rebuild(site.code, progressBar(name)).catch((error: unknown) => {
                throw isUserError(error)
                  ? error
                  : new UserError(
                      `The index "${name}" was left as it was: ${messageOf(error)}. "looseleaf doctor" checks the search engine.`,
                    );
              });
              // Files may have changed meanwhile.
              index.describe(await site.view(SYSTEM));
              await index.catchUp(site.code);
              console.log(
                `Indexed ${counted(index.records.size + index.items.size, 'document')} in "${name}".`,
              );
            }
          } finally {
            await indexes.close();
          }
        },
        { watch: true },
      ),
    );
}
