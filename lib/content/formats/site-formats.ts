import { parseYaml } from '@/lib/text/parse-yaml';
import type { EntryFormats, FileReader } from './format-drivers';

/** Turns a file's text into an entry's keys and Markdown. Throwing holds the entry back. */
export type FormatDriver = (text: string) => { data: Record<string, unknown>; body?: string };

/** The readers for the format drivers that a site registers. */
export function siteFormats({ formats = {} }: { formats?: Record<string, FormatDriver> }): EntryFormats {
  return new Map(
    Object.entries(formats).map(([extension, driver]): [string, FileReader] => [
      extension.toLowerCase().replace(/^\.?/, '.'),
      (text) => {
        const { data, body = '' } = driver(text);
        // Through JSON, so that the same limits and the same spelling of keys apply as to any other file.
        return { ...parseYaml(JSON.stringify(data)), body, bodyLine: 1 };
      },
    ]),
  );
}
