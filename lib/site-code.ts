// Gathers what a site's own code can add. Each contract lives with the subject that it extends.
import type { CustomFieldType } from './content/blueprints/custom-field-type';
import type { Dictionary } from './content/dictionaries/dictionary';
import type { FormatDriver, WritableFormat } from './content/formats/site-formats';
import type { BodyComponent } from './content/markdown/plugins/components';
import type { MarkdownPlugins } from './content/markdown/render-text';
import type { RevisionStore } from './editing/revisions/revision-store';
import type { FormTemplate } from './forms/form-code';
import type { SearchDriver, SearchProvider } from './search/search-driver';
import type { AccessCode } from './site/access/protector';
import type { Listeners } from './site/events/listeners';
import type { Hooks } from './site/hooks/pipeline';
import type { Loader, SectionTemplate } from './site/section-code';

/** What `looseleaf.config.ts` exports. */
export interface SiteCode extends AccessCode {
  /** By file extension, such as `.org`. */
  formats?: Record<string, FormatDriver | WritableFormat>;
  /** By event. */
  listeners?: Listeners;
  hooks?: Hooks;
  /** They run before the sanitiser, in the renderer's own thread. */
  markdown?: MarkdownPlugins;
  /** By the name of a shortcode, directive, partial or MDX tag. They run in the renderer's own thread. */
  components?: Record<string, BodyComponent>;
  /** By the handle of the form that each renders. */
  forms?: Record<string, FormTemplate>;
  /** By the handle of a set. */
  sections?: Record<string, SectionTemplate>;
  loaders?: Record<string, Loader>;
  fieldTypes?: Record<string, CustomFieldType>;
  dictionaries?: Record<string, Dictionary>;
  searchProviders?: Record<string, SearchProvider>;
  /** Each makes the driver of one index, given its name. */
  searchDrivers?: Record<string, (index: string) => SearchDriver | Promise<SearchDriver>>;
  /** By the name that `revisions.storage` gives. */
  revisionDrivers?: Record<string, RevisionStore>;
}

/** Gives the settings of `looseleaf.config.ts` their types. */
export function defineConfig(code: SiteCode): SiteCode {
  return code;
}
