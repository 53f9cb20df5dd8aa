import { randomUUID } from 'node:crypto';
import { recordChange } from '@/lib/editing/record-change';
import { deleteEntry, purgeEntry } from '@/lib/editing/trash';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { normaliseText } from '@/lib/text/decode-text';
import { fileFor, postCollection } from '../write/places';
import { EXAMPLES, SAMPLES, sampleText, type Sample } from './samples';

const DAYS_APART = 9;

export interface FoundSample {
  sample: Sample;
  facts: EntryFacts;
  /** Its file is as it was written, and nobody has commented on it or begun to edit it. */
  isUntouched: boolean;
}

/** The entries that have the slug of one of these samples. */
export async function findSamples(site: Site, samples = SAMPLES): Promise<FoundSample[]> {
  const found: FoundSample[] = [];
  for (const facts of inventory(await site.view(SYSTEM))) {
    const wordings = samples.filter(({ slug }) => slug === facts.slug);
    if (!wordings[0]) continue;
    const [text, rows] = [
      (await site.store.read(facts.file))?.toString() ?? '',
      { where: { entryId: facts.id } },
    ];
    const same = wordings.find((sample) => normaliseText(text) === sampleText(sample, facts.id));
    const isUntouched =
      same !== undefined &&
      (await site.database.comment.count(rows)) + (await site.database.workingCopy.count(rows)) === 0;
    found.push({ sample: same ?? wordings[0], facts, isUntouched });
  }
  return found;
}

/** They skip the trash, since `examples` or `init` writes them again. */
export async function removeSamples(site: Site, found: FoundSample[]): Promise<void> {
  for (const { facts } of found)
    if ((await deleteEntry(site, facts.id)).outcome === 'deleted') await purgeEntry(site, facts.id);
}

/** Gives the files that it wrote. An example that is there already stays as it is. */
export async function addExamples(site: Site, handle?: string): Promise<string[]> {
  const collection = postCollection(site, handle);
  const present = new Set((await findSamples(site, EXAMPLES)).map(({ sample }) => sample));
  const written: string[] = [];
  await recordChange(site, { commitAs: 'Add the examples' }, async () => {
    for (const [rank, sample] of EXAMPLES.entries()) {
      if (present.has(sample)) continue;
      const day = new Date(Date.now() - (1 + rank * DAYS_APART) * 86_400_000).toISOString().slice(0, 10);
      const [id, file] = [randomUUID(), fileFor(site, collection, sample.slug, day)];
      if (await site.store.write(file, Buffer.from(sampleText(sample, id)), null)) written.push(file);
    }
    return { outcome: 'saved' };
  });
  return written;
}
