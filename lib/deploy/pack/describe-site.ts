import fs from 'node:fs';
import { UserError } from '@/lib/config/user-error';
import { ContentSource } from '@/lib/content/content-source';
import { siteFormats } from '@/lib/content/formats/site-formats';
import { loadSiteCode } from '@/lib/load-site-code';
import { parsePolicy } from '@/lib/site/access/policy';
import { sha256 } from '@/lib/text/hash';
import { formatProblem } from '@/lib/text/problem';

/** A digest of each fact about a site, under the words for it. No password or gated text is in it. */
export type SiteDescription = Record<string, string>;

/** What a server would make of this folder. It opens no database. */
export async function describeSite(siteDir: string): Promise<SiteDescription> {
  const code = await loadSiteCode(siteDir);
  const { index } = new ContentSource(siteDir, {
    dataDir: process.env.LOOSELEAF_DATA_DIR,
    formats: siteFormats(code),
    fieldTypes: code.fieldTypes,
  });
  if (index.settingsProblem) throw new UserError(formatProblem(index.settingsProblem));
  const facts: SiteDescription = {};
  const note = (subject: string, fact: unknown): void => {
    facts[subject] = sha256(JSON.stringify(fact, spellOut));
  };

  note('the layout', index.layout);
  for (const [key, value] of Object.entries(index.settings)) note(`the setting ${key}`, [value]);
  for (const [kind, members] of Object.entries(code))
    note(`${kind} in the config`, Object.keys(members ?? {}));
  for (const [handle, collection] of index.collections) note(`the collection ${handle}`, collection);
  for (const { file, id, url, title, publishKeys, protection, source } of index.entries) {
    note(`the rule of ${file}`, parsePolicy(protection, source.data, index.settings, code));
    // A date that is guessed from the file's time need not survive a copy to the millisecond.
    note(`the entry ${file}`, [id, url, title, publishKeys, source.data, source.body?.hash]);
  }
  for (const { path, absolute } of index.files.values())
    facts[`the file ${path}`] = sha256(fs.readFileSync(absolute));
  return facts;
}

function spellOut(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'bigint' || value instanceof RegExp ? String(value) : value;
}
