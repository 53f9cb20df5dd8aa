import fs from 'node:fs';
import path from 'node:path';
import { ORIGIN_ADVICE, parseOrigin } from '@/lib/config/environment';
import { UserError } from '@/lib/config/user-error';
import { explained } from '@/lib/editing/entry-file';
import type { Site } from '@/lib/site/site';
import { decodeOutsideText } from '@/lib/text/guess-encoding';
import { messageOf } from '@/lib/text/problem';
import { asList, asMap, isMap, type Value } from '@/lib/text/values';
import { importStatamic } from './import-statamic';
import { Tally, type ImportOptions } from './imported';
import { importLists } from './people/import-lists';
import { readGhost } from './read-ghost';
import { readManifest } from './read-manifest';
import { readWordpress } from './read-wordpress';
import { writeEntries } from './write-entries';

const MAX_EXPORT_BYTES = 200 * 2 ** 20;

/** Tells the kind of export by its content. It sends no mail, and a second run adds nothing. */
export async function importInto(site: Site, file: string, options: ImportOptions): Promise<Tally> {
  const tally = new Tally();
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`${file} is not there. Check the path.`);
  if (stats.isDirectory()) await importStatamic(site, file, options, tally);
  else if (stats.size > MAX_EXPORT_BYTES)
    throw new UserError(`${file} is larger than 200 MB. Export it in parts.`);
  else await importFile(site, file, fs.readFileSync(file), options, tally);
  return tally;
}

async function importFile(
  site: Site,
  file: string,
  bytes: Buffer,
  options: ImportOptions,
  tally: Tally,
): Promise<void> {
  if (/^(504b0304|1f8b)/.test(bytes.toString('hex', 0, 4)))
    throw new UserError(`${file} is an archive. Unpack it, and name the export inside.`);
  const text = explained(file, () => decodeOutsideText(bytes, options.encoding).text).trimStart();
  const from = options.from === undefined ? null : parseOrigin(options.from);
  if (options.from && !from) throw new UserError(`--from ${ORIGIN_ADVICE}.`);
  if (text.startsWith('<')) return writeEntries(site, readWordpress(text, tally), options, tally);
  const isJson = /^[[{]/.test(text);
  if (!isJson && !/mail|@/i.test(text))
    throw new UserError(
      `${file} is no export that Looseleaf knows. Name a WordPress XML, a Ghost or manifest JSON, or a CSV of members.`,
    );
  if (!isJson) return importLists(site, [{ name: path.basename(file), bytes }], options, tally);
  let data: Value;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${file} is not whole JSON (${messageOf(error)}). Export it again.`);
  }
  const ghost = asMap(asList(asMap(data).db)[0] ?? data).data;
  return writeEntries(
    site,
    isMap(ghost) ? readGhost(ghost, from, tally) : readManifest(data, tally),
    options,
    tally,
  );
}
