// What `import … from 'looseleaf'` gives. It stays light, since every site's looseleaf.config.ts loads it.
import type { NewEntry } from './editing/create-entry';
import type { EditableEntry, SaveResult } from './editing/entry-file';
import type { DeleteResult } from './editing/trash';
import type { EntryChange } from './editing/update-entry';
import type { SearchUpdates } from './search/search-driver';
import type { MemberProfile } from './accounts/members/member';
import type { EntryQuery } from './site/query/entry-query';
import type { Proposal, ProposalResult } from './editing/publishing/propose-changes';

export type { EventName, Events } from './site/events/listeners';
export type { FormVerdict } from './forms/form-code';
export type { Dictionary, DictionaryItem } from './content/dictionaries/dictionary';
export type { Hook, HookContext, HookPayloads, Paging, QueryParameters } from './site/hooks/pipeline';
export type {
  SearchDocument,
  SearchDriver,
  SearchHit,
  SearchItem,
  SearchProvider,
} from './search/search-driver';
export type { CustomFieldType } from './content/blueprints/custom-field-type';
export type { FormTemplate } from './forms/form-code';
export type { Loader, SectionData, SectionTemplate } from './site/section-code';
export type { Revision, RevisionStore } from './editing/revisions/revision-store';
export { html, type Markup } from './text/markup';
export { defineConfig } from './site-code';
export type { BodyComponent } from './content/markdown/plugins/components';
export type { AddonMethod, Protector, ProtectorRequest } from './site/access/protector';
export type { FormatDriver, WritableFormat } from './content/formats/site-formats';
export type { MemberProfile } from './accounts/members/member';
export type { SiteCode } from './site-code';
export type { Asset, Block, Fields, FieldValue, Link, ResolvedField } from './content/blueprints/field-value';
export type { EntryCard, FullEntry } from './site/present/view-models';
export type { EntryQuery, Paginated } from './site/query/entry-query';

export type { DeleteResult, EditableEntry, EntryChange, NewEntry, Proposal, ProposalResult, SaveResult };

/** Whom a view is for. `system` sees everything, drafts and protected text included. */
export type Audience = 'guest' | 'system' | MemberProfile;

export interface OpenedSite {
  /** The site as it is now, for a guest unless you say otherwise. */
  view(audience?: Audience): Promise<{ query(...collections: string[]): EntryQuery }>;
  /** Changes files at once, with system access. */
  entries: {
    open(id: string): Promise<EditableEntry>;
    create(collection: string, entry: NewEntry): Promise<SaveResult>;
    update(id: string, change: EntryChange): Promise<SaveResult>;
    delete(id: string, version?: string): Promise<DeleteResult>;
    restore(id: string): Promise<SaveResult>;
    /** Merges outside data into the entry's working copy and asks for a review. The file is not changed. */
    propose(id: string, proposal: Proposal): Promise<ProposalResult>;
  };
  search: SearchUpdates;
  close(): Promise<void>;
}

/** Opens a site's folder and database from your own program, with the same environment variables as the command. */
export async function openSite(dir: string): Promise<OpenedSite> {
  process.env.LOOSELEAF_PACKAGE_DIR ??= (await import('node:url')).fileURLToPath(
    new URL('..', import.meta.url),
  );
  const { Site } = await import('./site/site');
  const { readEnvironment } = await import('./config/environment');
  const { ANONYMOUS, asMember, SYSTEM } = await import('./site/access/viewer');
  const site = await Site.open(readEnvironment(dir), { watch: true });
  const search = new (await import('./search/search-indexes')).SearchIndexes(site);
  return {
    search: { update: (item) => search.update(item), remove: (reference) => search.remove(reference) },
    view: (audience = 'guest') =>
      site.view(audience === 'guest' ? ANONYMOUS : audience === 'system' ? SYSTEM : asMember(audience)),
    entries: {
      open: async (id) => (await (await import('./editing/entry-file')).openEntryFile(site, id)).entry,
      create: async (...args) => (await import('./editing/create-entry')).createEntry(site, ...args),
      update: async (...args) => (await import('./editing/update-entry')).updateEntry(site, ...args),
      delete: async (...args) => (await import('./editing/trash')).deleteEntry(site, ...args),
      propose: async (...args) =>
        (await import('./editing/publishing/propose-changes')).proposeChanges(site, ...args),
      restore: async (id) => (await import('./editing/trash')).restoreEntry(site, id),
    },
    close: () => search.close().then(() => site.close()),
  };
}
