// What `import … from 'looseleaf'` gives. It stays light, since every site's looseleaf.config.ts loads it.
import type { MemberProfile } from './hooks/site-code';
import type { EntryQuery } from './site/query/entry-query';

export { defineConfig } from './hooks/site-code';
export type {
  AddonMethod,
  FormatDriver,
  MemberProfile,
  Protector,
  ProtectorRequest,
  SiteCode,
} from './hooks/site-code';
export type { Asset, Block, Fields, FieldValue, Link, ResolvedField } from './blueprints/field-value';
export type { EntryCard, FullEntry } from './site/present/view-models';
export type { EntryQuery, Paginated } from './site/query/entry-query';

/** Whom a view is for. `system` sees everything, drafts and protected text included. */
export type Audience = 'guest' | 'system' | MemberProfile;

export interface OpenedSite {
  /** The site as it is now, for a guest unless you say otherwise. */
  view(audience?: Audience): Promise<{ query(...collections: string[]): EntryQuery }>;
  close(): Promise<void>;
}

/** Opens a site's folder and database from your own program, with the same environment variables as the command. */
export async function openSite(dir: string): Promise<OpenedSite> {
  process.env.LOOSELEAF_PACKAGE_DIR ??= (await import('node:url')).fileURLToPath(
    new URL('..', import.meta.url),
  );
  const { Site } = await import('./site/site');
  const { readEnvironment } = await import('./config/environment');
  const { ANONYMOUS, asMember, SYSTEM } = await import('./access/viewer');
  const site = await Site.open(readEnvironment(dir), { watch: true });
  return {
    view: (audience = 'guest') =>
      site.view(audience === 'guest' ? ANONYMOUS : audience === 'system' ? SYSTEM : asMember(audience)),
    close: () => site.close(),
  };
}
