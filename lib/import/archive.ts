import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { isUserError, UserError } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';
import type { ExportFile } from './imported';

export const MAX_EXPORT_BYTES = 200 * 2 ** 20;
const MOST_FILES = 50_000;

const READ = /\.(csv|html|xml|json)$/i;
const CLUTTER = /(^|\/)(\.|__MACOSX\/)|\/$/;
/** Substack adds who was sent each post and who opened it, which can be most of its export. */
const STATISTICS = /\.(delivers|opens)\.csv$/i;

export interface Archive {
  files: ExportFile[];
  /** The names of the files that were not opened. */
  others: string[];
}

/** Unpacks into memory, so that no name in it can lead anywhere. */
export function readZip({ name, bytes }: ExportFile): Archive {
  const { others, admits } = selection(name);
  try {
    // A file is given the room that it declares, and no more.
    const unpacked = unzipSync(bytes, {
      filter: (file) => admits(file.name, Math.max(file.originalSize, file.size)),
    });
    const files = Object.entries(unpacked).map(([inner, data]) => ({
      name: inner.replaceAll('\\', '/'),
      bytes: Buffer.from(data.buffer, data.byteOffset, data.length),
    }));
    return { files, others };
  } catch (error) {
    throw isUserError(error)
      ? error
      : new UserError(
          `${name} cannot be unpacked (${messageOf(error)}). It may be cut short. Download it again.`,
        );
  }
}

/** An archive that the browser has unpacked already. */
export function readUnpacked(folder: string): Archive {
  const { others, admits } = selection(folder);
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((found) => {
    const [name, file] = [found.replaceAll(path.sep, '/'), path.join(folder, found)];
    const stats = fs.lstatSync(file);
    return stats.isFile() && admits(name, stats.size) ? { name, bytes: fs.readFileSync(file) } : [];
  });
  return { files, others };
}

function selection(archive: string): { others: string[]; admits: (name: string, size: number) => boolean } {
  const others: string[] = [];
  let [count, total] = [0, 0];
  const admits = (name: string, size: number): boolean => {
    if (name === '[Content_Types].xml' || name === 'META-INF/manifest.xml')
      throw new UserError(`${archive} is a spreadsheet or a document. Save it as CSV first.`);
    if (++count > MOST_FILES)
      throw new UserError(`${archive} holds more than ${MOST_FILES} files. Import it in parts.`);
    if (CLUTTER.test(name)) return false;
    const isRead = READ.test(name) && !STATISTICS.test(name);
    if (!isRead) others.push(name);
    else if ((total += size) > MAX_EXPORT_BYTES)
      throw new UserError(`${archive} unpacks to more than 200 MB. Import it in parts.`);
    return isRead;
  };
  return { others, admits };
}
