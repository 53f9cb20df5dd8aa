import path from 'node:path';
import { log } from '@/lib/config/log';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { isDerivedId } from '@/lib/content/entries/entry-id';
import { hasTellingBody } from '@/lib/content/entries/follow-moves';
import { groupBy } from '@/lib/text/group-by';
import type { Status } from '../access/gate';
import { nextState, standingOf } from './next-state';
import { identityOf, reconcile, type PublishState, type StateRow } from './publish-state';
import { lostRestrictions, serialiseRestrictions, type Restriction } from './restrictions';

/** For this long after a file has gone, a new one that shares only its name, date or text may be the same post. */
const JUST_GONE_MS = 3_600_000;

type Known = Pick<PublishState, 'file' | 'url' | 'title' | 'contentHash' | 'bodyHash' | 'fileDate'>;

const keys = (traits: Record<string, string | null>): string[] =>
  Object.entries(traits).flatMap(([name, value]) => (value === null ? [] : `${name}:${value}`));
const copyKeys = ({ contentHash }: Known): string[] => keys({ contentHash });
const strongKeys = ({ file, url, title }: Known): string[] => keys({ file, url, title });
const weakKeys = ({ file, bodyHash, fileDate }: Known): string[] =>
  keys({
    bodyHash,
    fileDate,
    name: /^_?index\.\w+$/.test(path.posix.basename(file)) ? null : path.posix.basename(file),
  });

/** Seeds the rows of entries that have none. One that may be an old entry under a new id is no more open than that was. */
export class Newcomers {
  private readonly rowsByTrait: Map<string, StateRow[]>;
  private readonly lostInFolders: Map<string, Restriction> = new Map();

  constructor(
    private readonly index: ContentIndex,
    rows: ReadonlyMap<string, StateRow>,
    private readonly now: number,
  ) {
    this.rowsByTrait = groupBy(rows.values(), (row) => {
      if (index.byId.has(row.id)) return copyKeys(row);
      const isJustGone = now - (row.missingSince?.getTime() ?? now) < JUST_GONE_MS;
      return [...copyKeys(row), ...strongKeys(row), ...(isJustGone ? weakKeys(row) : [])];
    });
    for (const entry of index.entries) {
      const [row, collection] = [rows.get(entry.id), index.collections.get(entry.collection)];
      for (const lost of row && collection ? lostRestrictions(entry, row, collection, now) : [])
        if (lost.from === 'folder')
          this.lostInFolders.set(`${lost.key} ${lost.file}`, { ...lost, own: null });
    }
  }

  rowFor(entry: Entry): StateRow {
    const { index, now } = this;
    const collection = index.collections.get(entry.collection);
    const statusOf = (state: PublishState): Status | undefined =>
      collection && standingOf(now, state, entry, collection).status;
    const plain = nextState(entry, this.underLostRules(entry), index, now);
    const lookalikes = this.lookalikesOf(entry);
    const newsletter = lookalikes.some((row) => row.newsletter) ? 'renamed' : null;
    for (const row of statusOf(plain) === 'held' ? [] : lookalikes) {
      const inherited = nextState(entry, row, index, now);
      if (statusOf(inherited) === 'published') continue;
      if (statusOf(plain) === 'published')
        log.warn(
          `${entry.file} may be what ${row.file} was, so it is not live either. Publish it, or see "looseleaf holds".`,
        );
      return { ...inherited, newsletter };
    }
    return { ...plain, newsletter };
  }

  private lookalikesOf(entry: Entry): StateRow[] {
    const known = { ...identityOf(entry), fileDate: entry.publishKeys.date };
    // A few words in common say nothing of a post that has a date of its own.
    const bodyHash = known.fileDate === null || hasTellingBody(entry) ? known.bodyHash : null;
    const traits = [...copyKeys(known), ...strongKeys(known), ...weakKeys({ ...known, bodyHash })];
    const rows = [...new Set(traits.flatMap((trait) => this.rowsByTrait.get(trait) ?? []))];
    return entry.idIsDerived ? rows : rows.filter((row) => isSucceededBy(row, entry));
  }

  /** A file that is added to a folder shares the hold of its neighbours. */
  private underLostRules(entry: Entry): PublishState | undefined {
    const collectionFile = this.index.collections.get(entry.collection)?.file;
    const lost = [...this.lostInFolders.values()].filter(({ file }) =>
      this.index.layout === 'structured'
        ? file === collectionFile
        : entry.file.startsWith(file.replace(/[^/]*$/, '')),
    );
    return lost.length > 0 ? { ...reconcile(entry), restrictions: serialiseRestrictions(lost) } : undefined;
  }
}

/** Whether an entry that states a new id is the old one all the same, as when an `id` line is typed into its file. */
export function isSucceededBy(row: PublishState, entry: Entry): boolean {
  // Rows from the first release have no title until their file has been seen again.
  if (row.title !== null && row.title !== entry.title) return false;
  const hasSameText = row.bodyHash !== null && row.bodyHash === entry.fingerprint.bodyHash;
  return isDerivedId(row.id)
    ? row.file === entry.file || hasSameText
    : row.file === entry.file && hasSameText;
}

/** The entry that has taken the place of a row whose file has gone: its only copy, or its file under a new id. */
export function successorOf(row: PublishState, { entries, byFile }: ContentIndex): Entry | undefined {
  const inPlace = byFile.get(row.file);
  if (inPlace && isSucceededBy(row, inPlace)) return inPlace;
  const [copy, another] = entries.filter(({ fingerprint }) => fingerprint.contentHash === row.contentHash);
  return another ? undefined : copy;
}
