import fs from 'node:fs';
import path from 'node:path';
import { parseOrigin, ORIGIN_ADVICE } from '@/lib/config/environment';
import { UserError } from '@/lib/config/user-error';
import { explained } from '@/lib/editing/entry-file';
import type { Site } from '@/lib/site/site';
import { decodeOutsideText } from '@/lib/text/guess-encoding';
import { messageOf } from '@/lib/text/problem';
import { asList, asMap, isMap, type Value } from '@/lib/text/values';
import { MAX_EXPORT_BYTES, readUnpacked, readZip, type Archive } from './archive';
import { readGhost } from './ghost/read-ghost';
import { importStatamic } from './import-statamic';
import { Tally, type ExportFile, type ImportedSite, type ImportOptions } from './imported';
import { importLists } from './people/import-lists';
import { readManifest } from './read-manifest';
import { readSubstack } from './read-substack';
import { readWordpress } from './wordpress/read-wordpress';
import { writeSite } from './write/write-site';

const KNOWN_EXPORTS =
  "Name a WordPress XML, a Ghost or manifest JSON, Substack's or Mailchimp's zip, or a CSV of members.";

/** Tells the kind of export by its content. It sends no mail, and a second run adds nothing. */
export async function importInto(site: Site, file: string, options: ImportOptions): Promise<Tally> {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`${file} is not there. Check the path.`);
  if (stats.size > MAX_EXPORT_BYTES)
    throw new UserError(`${file} is larger than 200 MB. Export it in parts.`);
  if (!stats.isDirectory()) return importFile(site, { name: file, bytes: fs.readFileSync(file) }, options);
  const tally = new Tally();
  const names = fs.readdirSync(file);
  if (names.some((name) => /\.csv$/i.test(name)) && !names.includes('content'))
    await importArchive(site, readUnpacked(file), options, tally);
  else await importStatamic(site, file, options, tally);
  return tally;
}

export async function importFile(site: Site, file: ExportFile, options: ImportOptions): Promise<Tally> {
  const tally = new Tally();
  const signature = file.bytes.toString('hex', 0, 4);
  if (signature.startsWith('1f8b'))
    throw new UserError(`${file.name} is an archive. Unpack it, and name the export inside.`);
  if (/^504b0[35]/.test(signature)) await importArchive(site, readZip(file), options, tally);
  else {
    const content = await readContent(file, options, tally);
    await (content ? writeSite(site, content, options, tally) : importLists(site, [file], options, tally));
  }
  return tally;
}

/** Null for a list of people. */
async function readContent(
  { name, bytes }: ExportFile,
  options: ImportOptions,
  tally: Tally,
): Promise<ImportedSite | null> {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const decoded = explained(name, () => decodeOutsideText(bytes, options.encoding ?? declared));
  const text = decoded.text.trimStart();
  if (/^<\?(?!xml)|^return\s+(\[|array\()/i.test(text))
    throw new UserError(
      `${name} is PHP, which Looseleaf does not run. Make JSON of it, and import that: php -r 'echo json_encode(require $argv[1]);' ${path.basename(name)} > posts.json`,
    );
  if (!/^[<[{]/.test(text)) {
    if (/^"?post_id\b/.test(text))
      throw new UserError(`${name} lists Substack's posts without their texts. Import the whole zip.`);
    if (/mail|@/i.test(text)) return null;
    throw new UserError(`${name} is no export that Looseleaf knows. ${KNOWN_EXPORTS}`);
  }
  if (decoded.guess) tally.warn(decoded.guess);
  if (text.startsWith('<')) return readWordpress(text, tally);
  let data: Value;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${name} is not whole JSON (${messageOf(error)}). Export it again.`);
  }
  const ghost = asMap(asList(asMap(data).db)[0] ?? data).data;
  return isMap(ghost) ? readGhost(ghost, oldOrigin(options), tally) : readManifest(data, tally);
}

/** Every file is read before anything is written, so that a broken one leaves no half of an import. */
async function importArchive(
  site: Site,
  { files, others }: Archive,
  options: ImportOptions,
  tally: Tally,
): Promise<void> {
  const named = (pattern: RegExp): ExportFile[] => files.filter(({ name }) => pattern.test(name));
  const [index] = named(/(^|\/)posts\.csv$/i);
  const texts = index ? named(/\.html$/i) : [];
  // Substack's other tables, such as its payments, name people too, and are no lists to subscribe.
  const lists = index ? named(/(^|\/)email_list[^/]*\.csv$/i) : named(/\.csv$/i);
  const exports = index ? [] : named(/\.(xml|json)$/i);
  const read = new Set([index, ...texts, ...lists, ...exports]);
  if (!index && lists.length + exports.length === 0)
    throw new UserError(`This archive holds no export that Looseleaf knows. ${KNOWN_EXPORTS}`);
  for (const name of [...others, ...files.filter((file) => !read.has(file)).map((file) => file.name)])
    tally.note({ what: 'Files of the archive that were not read', example: name });

  const contents = index ? [await readSubstack(index, texts, oldOrigin(options), tally)] : [];
  for (const file of exports) contents.push((await readContent(file, options, tally)) ?? { entries: [] });
  await importLists(site, lists, options, tally);
  for (const content of contents) await writeSite(site, content, options, tally);
}

function oldOrigin({ from }: ImportOptions): string | null {
  const origin = from ? parseOrigin(from) : null;
  if (from && !origin) throw new UserError(`--from ${ORIGIN_ADVICE}.`);
  return origin;
}
