import { parseYaml } from '@/lib/text/parse-yaml';
import type { EntryFormats, FileReader } from './format-drivers';

/** Turns a file's text into an entry's keys and Markdown. Throwing holds the entry back. */
export type FormatDriver = (text: string) => { data: Record<string, unknown>; body?: string };

/** A format whose entries can be edited. */
export interface WritableFormat {
  read: FormatDriver;
  /** The text of a file that holds this entry. `before` is the file's present text. */
  write: (entry: { data: Record<string, unknown>; body: string }, before: string) => string;
}

interface FormatCode {
  formats?: Record<string, FormatDriver | WritableFormat>;
}

/** The readers for the format drivers that a site registers. */
export function siteFormats(code: FormatCode): EntryFormats {
  return new Map(
    driversOf(code).map(([extension, driver]) => [
      extension,
      readerOf(typeof driver === 'function' ? driver : driver.read),
    ]),
  );
}

export function writableFormat(code: FormatCode, extension: string): WritableFormat | undefined {
  const driver = driversOf(code).findLast(([own]) => own === extension)?.[1];
  return typeof driver === 'function' ? undefined : driver;
}

export function readerOf(driver: FormatDriver): FileReader {
  return (text) => {
    const { data, body = '' } = driver(text);
    // Through JSON, so that the same limits and the same spelling of keys apply as to any other file.
    return { ...parseYaml(JSON.stringify(data)), body, bodyLine: 1 };
  };
}

function driversOf({ formats = {} }: FormatCode): [string, FormatDriver | WritableFormat][] {
  return Object.entries(formats).map(([extension, driver]) => [
    extension.toLowerCase().replace(/^\.?/, '.'),
    driver,
  ]);
}
