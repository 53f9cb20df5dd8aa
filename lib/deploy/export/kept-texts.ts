import fs from 'node:fs';
import path from 'node:path';
import type { Searchable } from '@/lib/site/searchable';
import { own } from '@/lib/text/values';
import { readJson } from './out-folder';

/** The plain text of each entry on disk, so that building a part of the search again parses only what changed. */
export class KeptTexts {
  /** `version` changes with the code that makes them. */
  constructor(
    private readonly folder: string,
    private readonly version: string,
  ) {
    fs.mkdirSync(folder, { recursive: true });
  }

  /** By each entry's hash. The part's other texts are forgotten. */
  of(part: string, entries: Searchable[]): Record<string, string> {
    const file = path.join(this.folder, `${part}.json`);
    const last = readJson<{ version: string; texts: Record<string, string> }>(file);
    const known = last?.version === this.version ? last.texts : {};
    const texts = Object.fromEntries(
      entries.map((entry) => [entry.hash, own(known, entry.hash) ?? textOf(entry)]),
    );
    fs.writeFileSync(file, JSON.stringify({ version: this.version, texts }));
    return texts;
  }
}

function textOf(entry: Searchable): string {
  const { labels, text } = entry.document();
  return [text, labels].filter(Boolean).join('. ');
}
