import type { ContentSource } from '@/lib/content/content-source';
import { LAYOUT_HOLD, NOTHING_KEPT, type KeptFile, type KeptSite } from '@/lib/content/kept-files';
import { raiseCounter } from '@/lib/db/counters';
import type { Database } from '@/lib/db/database';

const ONLY_ROW = 1;

export async function readKept(database: Database): Promise<KeptSite> {
  const row = await database.siteState.findUnique({ where: { id: ONLY_ROW } });
  return row
    ? {
        layout: row.layout === 'structured' ? 'structured' : 'plain',
        files: JSON.parse(row.keptFiles) as KeptFile[],
      }
    : NOTHING_KEPT;
}

/** The site's one row, kept in step with its files. */
export class KeptStore {
  constructor(
    private readonly database: Database,
    private readonly content: ContentSource,
    /** What this process last read or wrote. Only its own changes are written, so two deploys do not take turns. */
    private stored: KeptSite,
  ) {}

  async save(): Promise<void> {
    const { kept } = this.content;
    if (kept === this.stored) return;
    await this.write(kept);
    this.stored = kept;
  }

  /** Takes up a release that was made in another process. */
  async pull(): Promise<void> {
    if (this.content.index.holds.length === 0 || this.content.kept !== this.stored) return;
    this.content.adopt((this.stored = await readKept(this.database)));
  }

  async release(file: string): Promise<void> {
    const { layout, files } = this.content.kept;
    const kept: KeptSite = {
      layout: file === LAYOUT_HOLD.file ? 'plain' : layout,
      files: files.filter((one) => one.file !== file),
    };
    await this.write(kept);
    // Other processes look again when this moves.
    await this.database.$transaction((transaction) => raiseCounter(transaction, 'entries'));
    this.content.adopt((this.stored = kept));
  }

  private async write({ layout, files }: KeptSite): Promise<void> {
    const data = { layout, keptFiles: JSON.stringify(files) };
    await this.database.siteState.upsert({
      where: { id: ONLY_ROW },
      create: { id: ONLY_ROW, ...data },
      update: data,
    });
  }
}
