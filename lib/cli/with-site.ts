import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { SYSTEM } from '@/lib/site/access/viewer';
import type { Context } from '@/lib/accounts/context';
import { contextFor, type Deployment } from '@/lib/accounts/site-context';
import { loadSecret } from '@/lib/config/data-dir';
import { UserError } from '@/lib/config/user-error';
import { Site, type SiteOptions } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { environmentOf } from './environment-of';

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
