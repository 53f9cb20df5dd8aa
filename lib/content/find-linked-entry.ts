import path from 'node:path';
import { decodePath, splitSuffix } from '@/lib/text/url-path';
import type { ContentIndex } from './content-index';
import type { Entry } from './entries/entry';
import { MARKDOWN_EXTENSIONS } from './formats/format-drivers';

const BY_ID = /^(?:statamic:\/\/)?entry::(.+)$/;

/** Whether a link names an entry by its id or its file, rather than by its address. */
export function isEntryLink(address: string): boolean {
  const [target] = splitSuffix(address);
  return BY_ID.test(target) || MARKDOWN_EXTENSIONS.includes(path.posix.extname(target).toLowerCase());
}

/** The entry behind `entry::<id>`, `other-post.md`, `../other-post/` or Zola's `@/blog/post.md`. */
export function findLinkedEntry(
  { byId, byFile, generator }: ContentIndex,
  address: string,
  fromFile: string,
): Entry | undefined {
  const target = decodePath(splitSuffix(address)[0]).normalize('NFC');
  const id = BY_ID.exec(target)?.[1];
  if (id) return byId.get(id);
  const rooted = /^@?\/(.*)/.exec(target)?.[1];
  if (!target || (rooted !== undefined && !isEntryLink(target))) return undefined;
  const stems =
    rooted === undefined
      ? [path.posix.join(path.posix.dirname(fromFile), target)]
      : [rooted, `${generator?.root ?? 'content/'}${rooted}`];
  const files = stems
    .map((stem) => stem.replace(/\/$/, ''))
    .flatMap((stem) => [stem, `${stem}.md`, `${stem}.mdx`, `${stem}/index.md`]);
  return files.map((file) => byFile.get(file)).find(Boolean);
}
