import { setImmediate } from 'node:timers/promises';
import { isFrameAllowed } from '@/lib/content/markdown/frame-hosts';
import { queueCommit } from '@/lib/editing/git/commit-files';
import { folderOfEntry } from '@/lib/media/entry-media';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { findSamples, removeSamples } from '../examples/examples';
import type { ImportedEntry, ImportedSite, ImportOptions, Tally } from '../imported';
import { withOwnMedia } from './download-media';
import { postCollection, providePages } from './places';
import { planEntries, type Placed, type Plan } from './plan-entries';
import { countNewComments, writeComments } from './write-comments';
import { keptClosed, writeEntry } from './write-entry';
import { writeMenus } from './write-menus';
import { writePageTree } from './write-page-tree';
import { writeSettings } from './write-settings';
import { writeTerms } from './write-terms';

/** One import under way. */
export interface Run {
  site: Site;
  options: ImportOptions;
  tally: Tally;
  /** What it has written and may commit. As in the control panel, a draft is not committed. */
  files: string[];
}

/** Writes each entry as a file, with its media and its comments, and then what ties them together. */
export async function writeSite(
  site: Site,
  content: ImportedSite,
  options: ImportOptions,
  tally: Tally,
): Promise<void> {
  const run: Run = { site, options, tally, files: [] };
  // A wrong collection is refused before anything is written.
  postCollection(site, options.collection);
  const kinds = new Set(content.entries.map(({ kind }) => kind));
  const samples = (await findSamples(site)).filter(({ isUntouched }) => isUntouched);
  const leaving = samples.filter(({ sample }) => kinds.has(sample.kind));
  const isNew = inventory(await site.view(SYSTEM)).every(
    ({ id, url }) => url === '/' || samples.some(({ facts }) => facts.id === id),
  );
  await writeSettings(run, content.settings ?? {}, isNew);
  if (kinds.has('page') && !options.dryRun) run.files.push(...(await providePages(site)));
  if (!options.dryRun) await removeSamples(site, leaving);
  tally.add('untouched samples removed', leaving.length);

  const plans = await planEntries(
    site,
    content.entries,
    new Set(leaving.map(({ facts }) => facts.id)),
    options,
  );
  const placed = plans.flatMap((plan) => ('id' in plan ? plan : []));
  await writePageTree(run, placed);
  const written: Placed[] = [];
  for (const [rank, plan] of plans.entries()) {
    written.push(...(await carryOut(run, plan)));
    options.onProgress(rank + 1, plans.length);
    await setImmediate();
  }
  await writeTerms(run, content.terms ?? [], written);
  await writeMenus(run, content.menus ?? [], new Map(placed.map(({ entry, id }) => [entry.key, id])));

  const view = await site.view(SYSTEM);
  const ours = new Set(options.dryRun ? [] : written.map(({ file }) => file));
  for (const { file, severity, message } of view.index.problems)
    if (severity === 'error' && ours.has(file)) tally.warn(`${file}: ${message}`);
  for (const { id, entry } of placed.filter(({ entry: { comments } }) => comments.length > 0)) {
    if (options.dryRun) tally.add('comments added', await countNewComments(site.database, id, entry));
    else if ('facts' in (await view.admit(id)))
      tally.add('comments added', await writeComments(site.database, id, entry));
    else tally.add('comments left out, whose entry cannot be served', entry.comments.length);
  }
  await queueCommit(site, { files: run.files, message: 'Import', author: options.actor ?? null });
}

/** Gives the entry as it was written, or on a dry run would be. */
async function carryOut({ site, options, tally, files }: Run, plan: Plan): Promise<Placed[]> {
  const leaveOut = (reason: string): [] => {
    tally.add('entries left out');
    tally.warn(`"${plan.entry.title}" was left out: ${reason}`);
    return [];
  };
  if (plan.action === 'refuse') return leaveOut(plan.reason);
  if (plan.action === 'trashed' || plan.action === 'keep') {
    tally.add('entries were there already');
    return [];
  }
  if (!/\.(md|markdown|mdown|mkd|mdx)$/i.test(plan.file))
    return leaveOut(`${plan.file} has its slug, and is not Markdown.`);
  const { entry, files: media } = await withOwnMedia(
    site,
    await keptClosed(site, plan),
    folderOfEntry(plan),
    options,
    tally,
  );
  const file = options.dryRun ? plan.file : await writeEntry(site, { ...plan, entry }, options);
  if (!file) return leaveOut(`${plan.file} is in the way.`);

  tally.add(plan.present ? 'entries replaced' : `${entry.kind}s added`);
  if (!plan.present && !entry.isPublished) tally.add('of the new entries are drafts');
  if (!plan.present) for (const omission of entry.omissions ?? []) tally.add(omission);
  for (const finding of entry.findings) tally.note(finding);
  noteFrames(site, entry, tally);
  if (!options.dryRun && (entry.isPublished || plan.present))
    files.push(...new Set([plan.file, file]), ...media);
  return [{ ...plan, entry, file }];
}

function noteFrames({ index }: Site, { body }: ImportedEntry, tally: Tally): void {
  const { sanitize, iframe_hosts } = index.settings.markdown;
  for (const [, typed = ''] of sanitize ? body.matchAll(/<iframe\b[^>]* src="([^"]*)"/g) : []) {
    const address = typed.replace(/^\/\//, 'https://');
    if (!isFrameAllowed(address, iframe_hosts))
      tally.note({
        what: 'Frames that are kept in the text, and not shown',
        example: URL.canParse(address) ? new URL(address).host : address,
        remedy: 'Add the hosts that you trust to markdown.iframe_hosts.',
      });
  }
}
