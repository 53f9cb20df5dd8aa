import { stringify } from 'yaml';
import { groupBy } from '@/lib/text/group-by';
import { termSlug } from '@/lib/text/slug';
import { asTextList } from '@/lib/text/values';
import type { ImportedTerm } from '../imported';
import type { Placed } from './plan-entries';
import type { Run } from './write-site';

/** Gives a file to each term that has a description, or whose old address its title does not give. */
export async function writeTerms(
  { site, options, tally, files }: Run,
  terms: ImportedTerm[],
  written: Placed[],
): Promise<void> {
  // A term with a file is public, so one that only closed entries have gets none.
  const shown = written.filter(
    ({ entry, time }) => entry.isPublished && time <= Date.now() && !entry.values._protect,
  );
  const used = new Set(
    shown.flatMap(({ entry }) =>
      ['tags', 'categories'].flatMap((taxonomy) =>
        asTextList(entry.values[taxonomy]).map((title) => `${taxonomy} ${title}`),
      ),
    ),
  );
  const slugOf = (title: string): string => termSlug(title, { romanise: site.index.layout === 'structured' });
  const wanted = terms.filter(({ taxonomy, title }) => used.has(`${taxonomy} ${title}`));
  for (const [name, twins] of groupBy(wanted, ({ taxonomy, title }) => `${taxonomy}/${slugOf(title)}`)) {
    const [{ taxonomy, title }] = twins as [ImportedTerm];
    const aliases = twins.map(({ slug }) => slug).filter((slug) => slug && slugOf(slug) !== slugOf(title));
    // A term's file is named in Latin letters, and a plain folder's address for it is not.
    const latin = termSlug(title, { romanise: true });
    if (latin !== slugOf(title)) {
      for (const slug of aliases.filter((old) => old !== latin))
        tally.note({ what: 'Old addresses of terms that are not redirected', example: slug });
      continue;
    }
    const description = twins.find((term) => term.description)?.description;
    if (
      (aliases.length === 0 && !description) ||
      site.index.taxonomies.get(taxonomy)?.termFiles.has(slugOf(title))
    )
      continue;
    const [file, text] = [
      `content/taxonomies/${name}.yaml`,
      stringify({ title, description, aliases: aliases.length > 0 ? aliases : undefined }),
    ];
    if (!options.dryRun && (await site.store.write(file, Buffer.from(text), null))) files.push(file);
    tally.add('terms given their description or old address');
  }
}
