import { PAID_ROLE, TIERS_FIELD } from '@/lib/accounts/paid-tiers';
import type { Finding } from '@/lib/text/findings';
import { AUDIENCE, PUBLICATION, readStatus, type Vocabulary } from '@/lib/text/read-status';
import { isBlank, isMap, type Value, type ValueMap } from '@/lib/text/values';
import type { ImportedEntry } from './imported';

const READ_THEN_PUBLISH = 'Publish any that should be live.';

/** Whether an imported entry is live, and for whom. Every reader decides it through this, and each call can only close it further. */
export class Access {
  readonly findings: Finding[] = [];
  private isPublished = true;
  private isScheduled = false;
  private scheme: Value | undefined;
  private readonly rules: ValueMap = {};

  constructor(private readonly title: string) {}

  get isGated(): boolean {
    return this.scheme !== undefined || 'allow' in this.rules;
  }

  /** Whether it is live, and no membership is asked for. */
  get isOpenToAll(): boolean {
    return this.isPublished && !this.isGated;
  }

  get isForPayers(): boolean {
    return 'allow' in this.rules;
  }

  /** A word that is not understood makes it a draft. Null where there is no word. */
  read<Meaning extends string>(
    vocabulary: Vocabulary<Meaning>,
    key: string,
    value: Value | undefined,
  ): Meaning | null {
    const reading = readStatus(vocabulary, value);
    if (reading?.unknown)
      this.holdBack('a status or visibility was not understood', `${key}: ${reading.unknown}`);
    return reading?.meaning ?? null;
  }

  /** For a format that always has a status, so that a missing one is a doubt too. */
  status(key: string, value: Value | undefined): string {
    const meaning = this.read(PUBLICATION, key, value);
    if (meaning === null) this.holdBack('they have no status');
    this.isScheduled ||= meaning === 'scheduled';
    if (meaning !== 'published' && meaning !== 'scheduled') this.draft();
    return meaning ?? 'draft';
  }

  /** `tiers` are the names of those that may read it, where it is for only some. */
  audience(key: string, value: Value | undefined, tiers: string[] = []): void {
    const meaning = this.read(AUDIENCE, key, value);
    if (meaning === 'staff') this.draft();
    if (meaning === 'members') this.scheme ??= 'logged_in';
    if (meaning === 'paid' || meaning === 'tiers')
      this.rules.allow = {
        roles: [PAID_ROLE],
        ...(meaning === 'tiers' && tiers.length > 0 && { [TIERS_FIELD]: tiers }),
      };
    if (meaning === 'tiers' && tiers.length === 0)
      this.note(
        'Posts for certain tiers that every paying member can read, as the export does not say which',
      );
  }

  password(password: string): void {
    if (password) this.rules.password = { allowed: [password] };
  }

  /** Rules in Looseleaf's own words, which the gate judges as it does those of any file. */
  protect(scheme: Value | undefined, rules: Value | undefined): this {
    if (!isBlank(scheme)) this.scheme = scheme;
    if (isMap(rules)) Object.assign(this.rules, { ...rules, ...this.rules });
    else if (!isBlank(rules)) this.holdBack('a status or visibility was not understood', '_protect');
    return this;
  }

  draft(): void {
    this.isPublished = false;
  }

  holdBack(because: string, detail?: string): void {
    this.draft();
    this.note(`Entries kept as drafts, because ${because}`, detail, READ_THEN_PUBLISH);
  }

  note(what: string, detail?: string, remedy?: string): void {
    this.findings.push({ what, remedy, example: `"${this.title}"${detail ? ` (${detail})` : ''}` });
  }

  /** The part of an entry that it decides, with the reader's other values. */
  settle(
    date: string | null,
    values: ImportedEntry['values'],
  ): Pick<ImportedEntry, 'date' | 'isPublished' | 'values' | 'findings'> {
    if (this.isScheduled && date === null) this.holdBack('they are scheduled, and have no date');
    const rules = Object.keys(this.rules).length > 0 ? this.rules : undefined;
    return {
      date,
      isPublished: this.isPublished,
      values: { protect: this.scheme, _protect: rules, ...values },
      findings: this.findings,
    };
  }
}
