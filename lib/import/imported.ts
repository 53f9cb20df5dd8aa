import { Findings, type Finding } from '@/lib/text/findings';
import { sha256 } from '@/lib/text/hash';
import type { Value } from '@/lib/text/values';

/** A post or a page, whichever tool it comes from. */
export interface ImportedEntry {
  /** The same on every run, and different for each entry of any export. */
  key: string;
  kind: 'post' | 'page';
  title: string;
  slug: string | null;
  /** As the export spells it. */
  date: string | null;
  isPublished: boolean;
  /** Further keys of its front matter. Empty ones are left out. */
  values: Record<string, Value | undefined>;
  /** Markdown. */
  body: string;
  heroUrl: string | null;
  galleryUrls: string[];
  oldPaths: string[];
  comments: ImportedComment[];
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
