import { readBytes, type SiteFile } from './files/site-folder';

export const DISKS_FILE = 'config/filesystems.php';

const DISK =
  /['"]([\w-]+)['"]\s*=>\s*\[[^[\]]{0,2000}?['"]root['"]\s*=>\s*(public|base)_path\(\s*(?:['"]([^'"]*)['"])?\s*\)/g;

/** The folder of each disk that Laravel's settings spell out. The PHP is only looked through, never run. */
export function readDiskFolders(files: SiteFile[]): Map<string, string> {
  const file = files.find(({ path }) => path === DISKS_FILE);
  try {
    const php = file
      ? readBytes(file)
          .toString()
          .replace(/^\s*(\/\/|#).*/gm, '')
      : '';
    return new Map(
      [...php.matchAll(DISK)].map(([, disk = '', start, folder = '']) => [
        disk,
        `${start === 'public' ? 'public/' : ''}${folder}`.replace(/\/+/g, '/').replace(/^\/|\/$/g, ''),
      ]),
    );
  } catch {
    // The folder's next listing reports a file that cannot be read.
    return new Map();
  }
}
