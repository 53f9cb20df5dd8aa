import path from 'node:path';
import type { ContentIndex } from '@/lib/content/content-index';
import { groupBy } from '@/lib/text/group-by';
import { warningAt, type Problem } from '@/lib/text/problem';
import { decodePath } from '@/lib/text/url-path';

const MISSING_FILE = /^The file (.*) is missing\. Add it/s;
const FEWEST_OF_A_KIND = 2;

/** Files that are missing because an asset container is looked for in the wrong folder get one warning between them. */
export function explainMissingFiles({ layout, media }: ContentIndex, problems: Problem[]): Problem[] {
  const missing = problems.map((problem) => ({
    problem,
    address: MISSING_FILE.exec(problem.message)?.[1] ?? '',
  }));
  const handles = layout === 'structured' ? media.containerHandles : [];
  const all = media.all.map((file) => file.path);
  const empty = handles.filter(
    (handle) =>
      media.folderOf(handle) === 'public' ||
      !all.some((file) => file.startsWith(`${media.folderOf(handle)}/`)),
  );
  const byName = groupBy(all, (file) => path.posix.basename(file));
  const causes = groupBy(missing, ({ address }) => {
    const [, named, inside = ''] =
      /^(?:(?:statamic:\/\/)?(?:asset::)?([\w-]+)::)?(.*)$/s.exec(decodePath(address)) ?? [];
    const handle = empty.find((candidate) => named === undefined || candidate === named);
    if (!handle || !inside || inside.startsWith('/')) return '';
    const found = byName.get(path.posix.basename(inside))?.find((file) => file.endsWith(`/${inside}`));
    return `${handle}\n${found?.slice(0, -inside.length - 1) ?? ''}`;
  });
  return [...causes].flatMap(([cause, files]) => {
    const [handle, folder] = cause.split('\n');
    const names = new Set(files.map(({ address }) => address));
    if (!handle || (!folder && names.size < FEWEST_OF_A_KIND)) return files.map(({ problem }) => problem);
    const which = `${names.size === 1 ? 'One file' : `${names.size} files`} of the container "${handle}", such as ${[...names].sort()[0]},`;
    const message = folder
      ? `${which} can only be found in ${folder}. Add the line "path: ${folder}" to this file.`
      : `${which} cannot be found, and its folder is empty. Copy its files into a folder below public, and name that in this file, as in "path: public/${handle}".`;
    return warningAt(`content/assets/${handle}.yaml`, 1, message);
  });
}
