import fs from 'node:fs/promises';
import path from 'node:path';
import { sha256 } from '@/lib/text/hash';

const underWay = new Map<string, Promise<Buffer>>();

/** A picture that is made on first use. Each `name` has one file, which starts with the hash of what it was made from. */
export async function keptPicture(
  dataDir: string,
  name: string,
  madeFrom: unknown,
  make: () => Promise<Buffer>,
): Promise<Buffer> {
  const file = path.join(dataDir, 'design', sha256(name).slice(0, 32));
  const version = sha256(name, JSON.stringify(madeFrom));
  const kept = await fs.readFile(file).catch(() => null);
  if (kept?.toString('latin1', 0, version.length) === version) return kept.subarray(version.length);
  const makeAndKeep = async (): Promise<Buffer> => {
    const bytes = await make();
    const draft = `${file}.${process.pid}.${version}`;
    await fs
      .mkdir(path.dirname(file), { recursive: true })
      .then(() => fs.writeFile(draft, [version, bytes]))
      .then(() => fs.rename(draft, file))
      // With a full disk it is made again next time.
      .catch(() => fs.rm(draft, { force: true }).catch(() => undefined));
    return bytes;
  };
  const work = underWay.get(version) ?? makeAndKeep().finally(() => underWay.delete(version));
  underWay.set(version, work);
  return work;
}
