import type { Joined } from '../access/gate';
import type { Entry } from '@/lib/content/entries/entry';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import type { Rendered } from '@/lib/content/markdown/rendered';
import { groupBy } from '@/lib/text/group-by';
import { didYouMean } from '@/lib/text/near-match';
import { errorAt, warningAt, type Problem } from '@/lib/text/problem';
import { decodePath, joinPath } from '@/lib/text/url-path';
import { entryResponse } from '../pages/entry-response';
import { resolverFor } from '../present/present-card';
import { presentEntry } from '../present/present-entry';
import { UnrenderableText, type Observer } from '../present/resolver';
import { UnknownTags } from '../rendering/unknown-tags';
import { findRoute } from '../routes/find-route';
import type { SiteView } from '../site-view';

/** Enough to keep every worker busy. */
const ENTRIES_AT_ONCE = 8;

/** Renders every entry as its page would, and reports what was removed, not evaluated or not found. */
export async function checkText(view: SiteView): Promise<Problem[]> {
  const problems: Problem[] = [];
  const tags = new UnknownTags();
  const remaining = view.catalog.joined.values();
  const work = async (): Promise<void> => {
    for (const joined of remaining) await checkEntry(view, joined, problems, tags);
  };
  await Promise.all(Array.from({ length: ENTRIES_AT_ONCE }, work));
  return [...problems, ...tags.problems];
}

async function checkEntry(
  view: SiteView,
  joined: Joined,
  problems: Problem[],
  tags: UnknownTags,
): Promise<void> {
  const { entry } = joined;
  const [visible] = await view.visible([joined]);
  if (!visible) return;
  try {
    await presentEntry(view, visible, observe(view, entry, problems, tags));
    const { redirect } = entryResponse(entry.source.data);
    if (redirect && redirect !== '404' && !(await resolverFor(view, visible.facts).link(redirect))) {
      const message = '"redirect" leads to no live page, so this one gives 404. Correct or remove it.';
      problems.push(warningAt(entry.file, entry.source.lines.redirect, message));
    }
  } catch (error) {
    if (!(error instanceof UnrenderableText)) throw error;
    problems.push(errorAt(entry.file, entry.source.body?.line, error.message));
  }
}

function observe(view: SiteView, { file, source }: Entry, problems: Problem[], tags: UnknownTags): Observer {
  const { body, data, lines } = source;
  const warn = (bodyLine: number | null, message: string, mentioned = ''): void => {
    const key =
      mentioned && Object.keys(lines).find((name) => JSON.stringify(data[name])?.includes(mentioned));
    problems.push(
      body && bodyLine !== null
        ? warningAt(body.file, body.line + bodyLine - 1, message)
        : warningAt(file, key ? lines[key] : 1, message),
    );
  };
  return {
    onRendered: (rendered, isBody) => {
      tags.add(rendered, isBody && body ? body.file : file, isBody && body ? body.line : 1);
      for (const [line, message] of remarksOn(rendered)) warn(isBody ? line : null, message);
    },
    onMissing: (what, address, line) => {
      const path = joinPath(decodePath(address));
      const isServed =
        isReservedPath(path, view.settings) || findRoute(view.catalog, path).kind !== 'missing';
      // A template tag has its own warning.
      if (/\{[{%]/.test(decodePath(address)) || (what === 'page' && isServed)) return;
      if (what === 'image')
        warn(
          line,
          `The file ${address} is missing. Add it, correct the path, or map its folder with image_prefixes in the settings.`,
          address,
        );
      else if (what === 'entry')
        warn(line, `The link to ${address} names no entry. Correct or remove it.`, address);
      else
        warn(
          line,
          `The link to ${path} leads to no live page.${didYouMean(path, view.index.byUrl.keys()) || ' Correct or remove it.'}`,
          address,
        );
    },
  };
}

function remarksOn({ removed, templateTags, faults }: Rendered): [line: number, message: string][] {
  const remarks = faults.map(({ line, what }): [number, string] => [line, what]);
  if (removed[0]) {
    const counted = [...groupBy(removed, ({ what }) => what)].map(([what, all]) =>
      all.length > 1 ? `${what} (${all.length} times)` : what,
    );
    const remedy =
      'To keep it, set markdown.sanitize to false, or list the host of an iframe in markdown.iframe_hosts.';
    remarks.push([
      removed.reduce((first, { line }) => Math.min(first, line), Infinity),
      `Removed from the HTML: ${counted.join(', ')}. ${remedy}`,
    ]);
  }
  if (templateTags[0]) {
    const count =
      templateTags.length === 1 ? '1 template tag is' : `${templateTags.length} template tags are`;
    remarks.push([
      templateTags[0].line,
      `${count} shown as text, since tags are never evaluated. Replace each with what it stood for.`,
    ]);
  }
  return remarks;
}
