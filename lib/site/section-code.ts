import type { Fields } from '@/lib/content/blueprints/field-value';
import type { Markup } from '@/lib/text/markup';
import type { ValueMap } from '@/lib/text/values';

/** Fetches a section's data. It is told nothing of the visitor, so that one answer can serve them all. */
export interface Loader<Data = unknown> {
  load(values: ValueMap, request: { signal: AbortSignal }): Data | Promise<Data>;
  /** 300 unless you say otherwise. */
  cacheSeconds?: number;
  /** 3 unless you say otherwise. */
  timeoutSeconds?: number;
}

export interface SectionData<Data = unknown> {
  fields: Fields;
  /** Its loader's, or null where that has never answered. */
  data: Data | null;
}

/** Renders a set of the page builder. Null leaves it to the theme. Type its argument as `SectionData<YourData>`. */
export type SectionTemplate = (section: SectionData<never>) => Markup | null;
