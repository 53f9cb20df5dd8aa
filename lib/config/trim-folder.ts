import fs from 'node:fs/promises';
import path from 'node:path';

/** Removes the files below a folder that are older than `days`, and then the least lately used until the rest fit. */
export async function trimFolder(
  dir: string,
  { days = Infinity, megabytes = Infinity }: { days?: number; megabytes?: number },
): Promise<void> {
  const files: { file: string; size: number; writtenAt: number; usedAt: number }[] = [];
  for (const name of await fs.readdir(dir, { recursive: true }).catch(() => [])) {
    const file = path.join(dir, name);
    const stats = await fs.lstat(file).catch(() => null);
    if (stats?.isFile())
      files.push({
        file,
        size: stats.size,
        writtenAt: stats.mtimeMs,
        usedAt: Math.max(stats.atimeMs, stats.mtimeMs),
      });
  }
  let room = megabytes * 2 ** 20;
  for (const { file, size, writtenAt } of files.sort((a, b) => b.usedAt - a.usedAt))
    if (Date.now() - writtenAt > days * 86_400_000 || (room -= size) < 0) await fs.rm(file, { force: true });
}
