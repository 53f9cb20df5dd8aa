import type { Blueprints } from './blueprints/read-blueprints';
import type { Settings } from '@/lib/config/settings';
import type { DateConventions } from '@/lib/text/parse-date';
import type { Problem } from '@/lib/text/problem';
import type { Collection } from './collections';
import type { EntryFile } from './entries/describe-entry';
import type { Entry } from './entries/entry';
import type { SoftDeleted } from './entries/soft-deleted';
import type { LeftOut } from './entries/find-entry-files';
import type { Layout } from './files/layout';
import type { SiteFile } from './files/site-folder';
import type { SiteForm } from './forms';
import type { Generator } from './generators/generator';
import type { GlobalSet } from './globals';
import type { SiteHold } from './kept-files';
import type { Languages } from './languages';
import type { MediaLibrary } from './media-library';
import type { Navigation } from './navigations';
import type { CollectionBase } from './routes/place-entries';
import type { Section } from './sections';
import type { Taxonomy } from './taxonomies';

/** What a site's files say at one moment. It never changes: an edit makes a new one. */
export interface ContentIndex {
  readonly version: number;
  /** Set where the version before differed only in this entry, which kept its id and addresses. See `patchIndex`. */
  readonly patched?: { was: Entry; is: Entry };
  readonly layout: Layout;
  /** The tool that a plain folder was written for, where one is recognised. */
  readonly generator: Generator | null;
  readonly leftOut: readonly LeftOut[];
  /** The name of the site's folder. */
  readonly folderName: string;
  readonly settings: Settings;
  readonly settingsFile: string | null;
  /** Why the settings file was not used. `settings` are then the last good ones. */
  readonly settingsProblem: Problem | null;
  /**
   * Each file of settings that was read and followed, with a hash of what it closes, or null if nothing.
   * The database keeps those that close something. See `kept-files.ts`.
   */
  readonly settingsInUse: ReadonlyMap<string, string | null>;
  /** What stays closed because a file that closed it is lost. */
  readonly holds: readonly SiteHold[];
  /** Every file of the site. */
  readonly files: ReadonlyMap<string, SiteFile>;
  readonly conventions: DateConventions;
  readonly languages: Languages;
  readonly collections: ReadonlyMap<string, Collection>;
  readonly bases: readonly CollectionBase[];
  readonly sections: readonly Section[];
  /** In order of path, drafts included, without those that are held back. */
  readonly entries: readonly Entry[];
  readonly byId: ReadonlyMap<string, Entry>;
  readonly byUrl: ReadonlyMap<string, Entry>;
  readonly byFile: ReadonlyMap<string, Entry>;
  /** The files that are held back because another has their id, by that id. */
  readonly copies: ReadonlyMap<string, readonly string[]>;
  /** Aliases, and every address in lower case. A request for one is redirected. */
  readonly byAlias: ReadonlyMap<string, Entry>;
  /** In the trash by their `deleted_at`, and so not among `entries`. */
  readonly softDeleted: readonly SoftDeleted[];
  /** What each entry was described from, by its file. */
  readonly entryFiles: ReadonlyMap<string, EntryFile>;
  readonly blueprints: Blueprints;
  /** Changes whenever a file that describes the site does. */
  readonly configKey: string;
  /** By their path below `dictionaries/`. */
  readonly dictionaryFiles: ReadonlyMap<string, SiteFile>;
  readonly forms: ReadonlyMap<string, SiteForm>;
  readonly taxonomies: ReadonlyMap<string, Taxonomy>;
  readonly navigations: ReadonlyMap<string, Navigation>;
  readonly globals: readonly GlobalSet[];
  readonly userNames: ReadonlyMap<string, string>;
  readonly media: MediaLibrary;
  /** A site's own wording for the theme, by language handle or tag. */
  readonly words: ReadonlyMap<string, Record<string, string>>;
  /** Where a file of the site is on disk, which may spell its name in decomposed Unicode. */
  readonly locate: (file: string) => string;
  readonly problems: readonly Problem[];
}
