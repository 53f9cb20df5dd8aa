import type { Command } from 'commander';
import { environmentOf } from '../environment-of';

export function addVercelCommand(program: Command): void {
  program
    .command('vercel')
    .description('after "next build" on Vercel: compare the packed site with its source, and migrate')
    .action(async (_: object, command: Command) => {
      await (await import('@/lib/deploy/build/vercel')).prepareForVercel(environmentOf(command));
    });
}
