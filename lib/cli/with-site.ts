import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { SYSTEM } from '@/lib/access/viewer';
import type { Context } from '@/lib/accounts/context';
import { contextFor, type Deployment } from '@/lib/accounts/site-context';
import { loadSecret } from '@/lib/config/data-dir';
import { readEnvironment, type Environment } from '@/lib/config/environment';
import { printable } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import { Site, type SiteOptions } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';

/** The site that a command names: by its `dir` argument, or else by `--site`. */
export function environmentOf(command: Command, dir?: string): Environment {
  return readEnvironment(dir ?? command.optsWithGlobals<{ site: string }>().site);
}

export interface OpenSite {
  site: Site;
  /** With system access. */
  view: SiteView;
  deployment: () => Deployment;
  context: () => Context;
}

/** Opens the site for one command. A running server notices whatever it changes. */
export async function withSite(
  command: Command,
  work: (open: OpenSite) => Promise<void>,
  options?: SiteOptions,
): Promise<void> {
  const environment = environmentOf(command);
  const site = await Site.open(environment, options);
  try {
    const view = await site.view(SYSTEM);
    const localOrigin = `http://localhost:${process.env.PORT ?? 3000}`;
    const deployment = (): Deployment => ({ secret: loadSecret(environment), localOrigin });
    await work({ site, view, deployment, context: () => contextFor(site, deployment(), view) });
  } finally {
    await site.close();
  }
}

export const ENTRY_ID = ['<id>', "the entry's id; its address or file also does"] as const;

export function idOf({ index: { byId, byUrl, byFile } }: Site, named: string): string {
  return (byId.get(named) ?? byUrl.get(named) ?? byFile.get(named))?.id ?? named;
}

/** A password is never an argument, where other users of the machine could read it. */
export async function passwordFromStdin(): Promise<string> {
  if (process.stdin.isTTY)
    throw new UserError(
      'Pipe the password in, like this: printf %s "$PASSWORD" | looseleaf … --password-stdin',
    );
  return (await text(process.stdin)).replace(/\r?\n$/, '');
}

/** Prints a list as JSON, or as one aligned line each. */
export function printList<Item>(
  items: Item[],
  asJson: boolean | undefined,
  columnsOf: (item: Item) => (string | null)[],
  whenEmpty: string,
): void {
  if (asJson) return console.log(JSON.stringify(items, null, 2));
  const rows = items.map((item) => columnsOf(item).map((cell) => printable(cell ?? '-')));
  const widths =
    rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0)) ??
    [];
  console.log(
    rows
      .map((row) =>
        row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join('  ')
          .trimEnd(),
      )
      .join('\n') || whenEmpty,
  );
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
