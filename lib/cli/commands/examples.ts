import type { Command } from 'commander';
import { addExamples, findSamples, removeSamples } from '@/lib/import/examples/examples';
import { EXAMPLES } from '@/lib/import/examples/samples';
import type { Site } from '@/lib/site/site';
import { counted } from '../print';
import { withSite } from '../with-site';

export function addExamplesCommand(program: Command): void {
  program
    .command('examples')
    .description('add sample posts to the site')
    .option('--remove', 'take away the sample posts that nobody has changed or commented on')
    .option('--collection <handle>', 'where they go (default: the first dated collection)')
    .action(({ remove, collection }: { remove?: boolean; collection?: string }, command: Command) =>
      withSite(command, ({ site }) => (remove ? removeExamples(site) : add(site, collection))),
    );
}

async function add(site: Site, collection: string | undefined): Promise<void> {
  const files = await addExamples(site, collection);
  if (files.length === 0) return console.log('The examples are there already.');
  console.log(
    `${files.join('\n')}\nAdded ${counted(files.length, 'example')}. "looseleaf examples --remove" takes them away.`,
  );
}

async function removeExamples(site: Site): Promise<void> {
  const found = await findSamples(site, EXAMPLES);
  const untouched = found.filter(({ isUntouched }) => isUntouched);
  await removeSamples(site, untouched);
  for (const { facts, isUntouched } of found)
    if (!isUntouched) console.log(`Kept ${facts.file}, which has been changed or commented on.`);
  console.log(`Removed ${counted(untouched.length, 'example')}.`);
}
