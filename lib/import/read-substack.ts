import path from 'node:path';
import { UserError } from '@/lib/config/user-error';
import { explained } from '@/lib/editing/entry-file';
import { readCsv } from '@/lib/text/csv';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { decodeOutsideText } from '@/lib/text/guess-encoding';
import { OPENING_FLAG } from '@/lib/text/read-status';
import { Access } from './access';
import { htmlToMarkdown, MEMBERS_MARKER } from './html-to-markdown';
import { inTurns, type ExportFile, type ImportedEntry, type ImportedSite, type Tally } from './imported';
import { FOUNDING_TIER } from './people/paid-access';

const PAYWALL = /<\w+\b(?=[^<>]*\bclass\s*=\s*["']?[^"'<>]*\bpaywall-jump\b)/i;

/** `index` is its posts.csv, and `texts` are the HTML files beside it. */
export async function readSubstack(
  index: ExportFile,
  texts: ExportFile[],
  oldOrigin: string | null,
  tally: Tally,
): Promise<ImportedSite> {
  const table = explained(index.name, () => readCsv(index.bytes, (headings) => headings.includes('postid')));
  if (!table) throw new UserError(`${index.name} has no column "post_id", so this is not Substack's export.`);
  if (table.guess) tally.warn(`${index.name}: ${table.guess}`);
  const unclaimed = new Map(texts.map((file) => [path.posix.basename(file.name, '.html'), file]));

  const entries = await inTurns(table.rows, ({ cells }): ImportedEntry[] => {
    const cell = (key: string): string => cells.get(key) ?? '';
    const [, number = '', slug = ''] = /^([^.]*)\.?(.*)$/s.exec(cell('postid')) ?? [];
    const title = cell('title') || 'Untitled';
    const access = new Access(title);
    if (access.read(OPENING_FLAG, 'is_published', cell('ispublished')) !== 'yes') access.draft();
    if (!cell('audience')) access.holdBack('they have no audience');
    access.audience('audience', cell('audience'), [FOUNDING_TIER]);

    const file = unclaimed.get(cell('postid'));
    unclaimed.delete(cell('postid'));
    if (!file) access.holdBack('the export lacks their text');
    const { text = '', guess } = file ? explained(file.name, () => decodeOutsideText(file.bytes)) : {};
    if (guess) access.note('Texts that are not UTF-8, whose encoding was guessed');
    if (PAYWALL.test(text) && !access.isGated) {
      access.audience('audience', 'only_paid');
      access.note('Posts kept for paying members, because they have a paywall, whatever their audience says');
    }
    const episode = cell('podcasturl') && `<p><audio src="${escapeMarkup(cell('podcasturl'))}"></audio></p>`;
    const marked = text.replace(PAYWALL, `${MEMBERS_MARKER}$&`);
    // An episode goes below the paywall of a post that has one.
    const markup = access.isGated ? marked + episode : episode + marked;
    const kind = cell('type').toLowerCase() === 'page' ? 'page' : 'post';
    return [
      {
        ...{
          title,
          kind,
          key: `substack ${number}`,
          slug: slug || null,
          heroUrl: null,
          galleryUrls: [],
          comments: [],
        },
        body: htmlToMarkdown(markup, oldOrigin, access),
        oldPaths: slug ? [`/p/${slug}`] : [],
        ...access.settle(cell('postdate') || null, { subtitle: cell('subtitle') }),
      },
    ];
  });
  for (const { name } of unclaimed.values())
    tally.note({ what: 'Texts that posts.csv does not list, which were left out', example: name });
  return { entries };
}
