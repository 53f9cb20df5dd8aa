import { frameFor } from '@/lib/site/pages/frame';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { md } from '../support/folder';
import { indexOf, openSite } from '../support/site';

export const page = (title, keys = {}, body = 'Some text.') => md({ title, ...keys }, body);

/** Each published file with its address. */
export function addresses(files) {
  const { entries, problems } = indexOf(files);
  if (problems.some(({ severity }) => severity === 'error')) throw new Error(JSON.stringify(problems));
  return Object.fromEntries(
    entries.filter(({ publishKeys }) => publishKeys.published !== false).map(({ file, url }) => [file, url]),
  );
}

/** From rows of a file, its text and its address, which is null where it must not be published. */
export function fromRows(settings, rows) {
  return {
    files: { ...settings, ...Object.fromEntries(rows.map(([file, text]) => [file, text])) },
    expected: Object.fromEntries(rows.flatMap(([file, , url]) => (url === null ? [] : [[file, url]]))),
  };
}

export const outline = (items) =>
  items.map(({ title, children }) => (children.length > 0 ? [title, outline(children)] : title));

export async function openProject(files) {
  const opened = await openSite(files);
  return {
    ...opened,
    /** Where an address leads: to a redirect's target, to 404, or to the kind of thing that is there. */
    async leadsTo(address) {
      const outcome = await opened.visit(address);
      if (outcome.kind === 'redirect') return outcome.url;
      return outcome.kind === 'missing' ? 404 : (outcome.page?.kind ?? outcome.kind);
    },
    async header(language) {
      const { header } = await frameFor(await opened.site.view(ANONYMOUS), language, '/');
      return header.map(({ title, url }) => `${title} ${url}`);
    },
  };
}

export async function destinations(project, expected) {
  const pairs = Object.keys(expected).map(async (address) => [address, await project.leadsTo(address)]);
  return Object.fromEntries(await Promise.all(pairs));
}
