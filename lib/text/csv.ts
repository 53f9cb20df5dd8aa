import Papa from 'papaparse';
import { decodeOutsideText } from './guess-encoding';
import { lineAt, SourceError } from './problem';

export const MAX_CSV_BYTES = 20 * 2 ** 20;

/** What a spreadsheet would run. */
const FORMULA = /^[\s]*[=+\-@＝＋－＠]|^[\t\r]/;

export interface CsvRow {
  line: number;
  /** By heading, as `headingKey` spells it. */
  cells: Map<string, string>;
}

export interface CsvTable {
  headings: string[];
  rows: CsvRow[];
  /** For a report, where the encoding was guessed. */
  guess: string | null;
}

/** "Email Address" and "email_address" are one heading. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Reads a table in any common encoding and with any common separator. `isHeader` finds the row that names its columns. */
export function readCsv(
  bytes: Buffer,
  isHeader: (headings: string[]) => boolean,
  encoding?: string,
): CsvTable | null {
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04')))
    throw new SourceError('This is a spreadsheet or an archive. Save it as CSV first.');
  const { text, guess } = decodeOutsideText(bytes, encoding);
  for (const delimiter of [',', ';', '\t', '|']) {
    const start = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: 10 }).data.findIndex(
      (cells) => isHeader(cells.map(headingKey)),
    );
    if (start !== -1) return { ...readRows(text, delimiter, start), guess };
  }
  return null;
}

function readRows(text: string, delimiter: string, start: number): Omit<CsvTable, 'guess'> {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) {
    const line = lineAt(text, broken.index ?? 0);
    throw new SourceError(
      `A quote on line ${line} is not closed, so the rows after it cannot be told apart. Fix it, or export the file again.`,
      line,
    );
  }
  const headings = data[start] ?? [];
  const keys = headings.map(headingKey);
  const rows: CsvRow[] = [];
  let line = 1;
  for (const [rank, cells] of data.entries()) {
    const isData =
      rank > start && cells.some((cell) => cell.trim()) && cells.map(headingKey).join() !== keys.join();
    // Of two columns with one heading, the first counts.
    if (isData)
      rows.push({
        line,
        cells: new Map(
          keys.map((key, column): [string, string] => [key, unescaped(cells[column] ?? '')]).reverse(),
        ),
      });
    line += cells.join('').split('\n').length;
  }
  return { headings, rows };
}

function unescaped(cell: string): string {
  return (cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell).trim();
}

/** A cell that a spreadsheet would run starts with an apostrophe, which `readCsv` takes off again. */
export function csvLines(rows: string[][]): string {
  return rows.length > 0 ? `${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n` : '';
}

/** The mark makes Excel read it as UTF-8. */
export function csvHeader(headings: string[]): string {
  return `\uFEFF${csvLines([headings])}`;
}
