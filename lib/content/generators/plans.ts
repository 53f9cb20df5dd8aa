import { slugify } from '@/lib/text/slug';
import type { SiteFile } from '../files/site-folder';
import { MARKDOWN_EXTENSIONS, type EntryFormats, type FileReader } from '../formats/format-drivers';
import type { Document } from '../formats/read-document';
import { isDated } from './dates';
import type { Generator } from './generator';
import { globMatcher, toAddress, treePathOf } from './paths';
import type { Placing, Plan } from './project';

type Verdict = Plan | string | null;

const verdicts = new WeakMap<Document, { key: string; verdict: Verdict }>();
const matchers = new WeakMap<string[], (file: string) => boolean>();

/** Whether the `include` setting has a file published, whatever kept it back. */
export function isIncluded(include: string[], file: string): boolean {
  if (!matchers.has(include)) matchers.set(include, globMatcher(include));
  return matchers.get(include)?.(file) ?? false;
}

/** Undefined for a kind of file that is no entry. */
export function readerFor(
  generator: Generator | null,
  formats: EntryFormats,
  file: SiteFile,
): FileReader | undefined {
  const [usual, markdown] = [formats.get(file.extension), formats.get('.md')];
  const isSitesOwn = usual && !MARKDOWN_EXTENSIONS.includes(file.extension);
  return (markdown && !isSitesOwn && generator?.readerOf?.(file.path, markdown)) || usual;
}

/** What the old tool did with a file: where it put it, or why it kept it back. Null for what was no page. */
export function verdictOn(generator: Generator, document: Document): Verdict {
  let known = verdicts.get(document);
  if (known?.key !== generator.key)
    verdicts.set(document, (known = { key: generator.key, verdict: judge(generator, document) }));
  return known.verdict;
}

export function planFor(generator: Generator | null, document: Document): Plan | null {
  const verdict = generator && verdictOn(generator, document);
  return typeof verdict === 'string' ? null : verdict;
}

/** The part of a plan that an entry keeps. */
export function placingOf({ defaults, keys, language, translationKey, ...placing }: Plan): Placing {
  return placing;
}

/** The same for all versions of a page; null in a site with one language. */
export function translationKeyOf(generator: Generator | null, plan: Plan | null): string | null {
  return plan && (generator?.languages?.length ?? 0) > 1
    ? `page:${plan.translationKey ?? plan.treePath}`
    : null;
}

function judge(generator: Generator, { file: { path }, data, body, head }: Document): Verdict {
  const hasFrontMatter = Object.keys(data).length > 0 || head.bytes.toString('latin1', 0, 3) === '---';
  const isForced = isIncluded(generator.ownSettings.include, path);
  const verdict =
    (isForced && generator.excludes(path)) || generator.plan({ path, data, body, hasFrontMatter });
  if (typeof verdict !== 'string' || !isForced) return verdict;
  const treePath = treePathOf(path.startsWith(generator.root) ? path.slice(generator.root.length) : path);
  const isPage = !isDated(path, data);
  return { address: isPage ? slugifiedAddress(treePath) : null, isPage, group: '', treePath };
}

export function slugifiedAddress(treePath: string): string {
  return toAddress(...treePath.split('/').map((name) => slugify(name, { keepDots: true })));
}
