import { setImmediate } from 'node:timers/promises';
import type { Actor } from '@/lib/editing/record-change';
import { Findings, type Finding } from '@/lib/text/findings';
import { sha256 } from '@/lib/text/hash';
import type { Value } from '@/lib/text/values';

/** All that one export holds. */
export interface ImportedSite {
  entries: ImportedEntry[];
  settings?: ImportedSettings;
  menus?: ImportedMenu[];
  terms?: ImportedTerm[];
}

/** A post or a page, whichever tool it comes from. */
export interface ImportedEntry {
  /** The same on every run, and different for each entry of any export. */
  key: string;
  kind: 'post' | 'page';
  title: string;
  slug: string | null;
  /** As the export spells it. */
  date: string | null;
  /** The same moment on the old site's clock, whose day is the one that its readers saw. */
  localDate?: string | null;
  isPublished: boolean;
  /** Further keys of its front matter. Empty ones are left out. */
  values: Record<string, Value | undefined>;
  /** Markdown. */
  body: string;
  heroUrl: string | null;
  galleryUrls: string[];
  oldPaths: string[];
  comments: ImportedComment[];
  /** For a page: the key of the one above it, and its rank among its siblings. */
  place?: { parentKey: string | null; order: number };
  /** What it loses or what was guessed of it. These are told only if it is written. */
  findings: Finding[];
  /** What it leaves behind as a matter of course, such as pingbacks. Each is counted when it is first added. */
  omissions?: string[];
}

export interface ImportedSettings {
  title?: string | null;
  description?: string | null;
  locale?: string | null;
  timezone?: string | null;
  isZoneGuessed?: boolean;
  /** Whether strangers could not become members. */
  isByInvitation?: boolean;
}

export interface ImportedMenu {
  slug: string;
  title: string;
  links: ImportedLink[];
}

export interface ImportedLink {
  title: string | null;
  /** The key of an entry, or else an address. */
  entryKey?: string;
  url?: string;
  children: ImportedLink[];
}

export interface ImportedTerm {
  taxonomy: 'tags' | 'categories';
  title: string;
  /** The last part of its old address. */
  slug: string;
  description: string;
}

export interface ImportedComment {
  key: string;
  parentKey: string | null;
  name: string;
  email: string;
  body: string;
  status: 'approved' | 'pending' | 'spam';
  createdAt: Date;
}

export interface ImportOptions {
  dryRun?: boolean;
  overwrite?: boolean;
  skipImages?: boolean;
  allowPrivateAddresses?: boolean;
  collection?: string;
  from?: string;
  /** For a file that is not UTF-8, and does not say what it is. */
  encoding?: string;
  /** Who imports, for history and git. */
  actor?: Actor;
  onProgress: (done: number, total: number) => void;
}

/** What an import did, or on a dry run would do. */
export class Tally {
  readonly counts = new Map<string, number>();
  private readonly sentences: string[] = [];
  private readonly findings = new Findings();

  get warnings(): string[] {
    return [...this.findings.lines(), ...this.sentences];
  }

  /** The counts as a person reads them: what came in first, and what was left out last. */
  get ordered(): [what: string, count: number][] {
    const rank = (what: string): number =>
      /(added|replaced)$/.test(what) ? 0 : what.includes('left') ? 2 : 1;
    return [...this.counts].sort(([a], [b]) => rank(a) - rank(b));
  }

  warn(...sentences: string[]): void {
    this.sentences.push(...sentences);
  }

  /** For what may happen many times, and is told once with its count. */
  note(finding: Finding, count = 1): void {
    this.findings.add(finding, count);
  }

  add(what: string, count = 1): void {
    if (count > 0) this.counts.set(what, (this.counts.get(what) ?? 0) + count);
  }
}

/** In the shape of a UUID. It follows from the key, which is what makes a second run add nothing. */
export function importedId(...key: string[]): string {
  return sha256('import', ...key).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

export interface ExportFile {
  name: string;
  bytes: Buffer;
}

/** Like `flatMap`, but a server that imports answers its visitors between the items. */
export async function inTurns<Item, Result>(
  items: Item[],
  read: (item: Item, rank: number) => Result[],
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [rank, item] of items.entries()) {
    results.push(...read(item, rank));
    await setImmediate();
  }
  return results;
}
