import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { prepareDataDir } from '@/lib/config/data-dir';
import { SqliteFile } from '@/lib/db/sqlite-file';
import { messageOf } from '@/lib/text/problem';
import type { SearchDocument, SearchDriver, SearchHit } from './search-driver';
import { foldWords, UNSPACED } from '@/lib/text/fold-words';
import { sha256 } from '@/lib/text/hash';
import { isPrefix, isTypoOf, queryWords, spaced, typosAllowed } from './query-words';

/** Part of the file's name. Raise it when the tables or the folding of words change, and the index is built anew. */
const FORMAT = 2;
const TABLES = ['documents', 'content', 'words'];

/** SQLite's FTS5, in a file of its own that can be deleted at any time. It holds words and no text, and little in memory. */
export function embeddedDriver(dataDir: string, name: string): SearchDriver {
  const database = openFile(dataDir, sha256(name).slice(0, 12));

  function write(suffix: string, documents: SearchDocument[], removed: string[]): void {
    const forget = `DELETE FROM documents${suffix} WHERE reference = ? RETURNING id`;
    const note = `INSERT INTO documents${suffix} (reference, hash) VALUES (?, ?)`;
    const add = `INSERT INTO content${suffix} (rowid, title, labels, text) VALUES (?, ?, ?, ?)`;
    database.transaction(() => {
      for (const reference of [...removed, ...documents.map((document) => document.reference)])
        for (const id of database.column(forget, reference))
          database.run(`DELETE FROM content${suffix} WHERE rowid = ?`, BigInt(Number(id)));
      const words = new Set<string>();
      for (const { reference, hash, title, labels, text } of documents) {
        const columns = [title, labels, text].map((column) => spaced(foldWords(column)));
        database.run(add, BigInt(database.run(note, reference, hash).lastInsertRowid), ...columns);
        for (const word of columns.join(' ').split(' '))
          if (word.length > 2 && word.length < 30) words.add(word);
      }
      database.run(
        `INSERT OR IGNORE INTO words${suffix} SELECT length(value), value FROM json_each(?) WHERE value NOT GLOB '*[0-9]*'`,
        JSON.stringify([...words]),
      );
    });
  }

  function spellingsOf(word: string): string[] {
    const slack = typosAllowed(word);
    const sql = 'SELECT word FROM words WHERE length BETWEEN ? AND ?';
    const candidates =
      slack > 0 ? database.column<string>(sql, word.length - slack, word.length + slack) : [];
    return candidates.filter((candidate) => isTypoOf(word, candidate));
  }

  return {
    // A batch holds the thread, so it is kept to a few milliseconds.
    batchCharacters: 60_000,
    list: async () => database.all<SearchHit>('SELECT reference, hash FROM documents'),
    write: async (documents, removed) => write('', documents, removed),
    search: async (query, { isFuzzy }) => {
      // Folding leaves no quote, so nothing in a word is syntax.
      const terms = queryWords(query, isFuzzy).map((word) => {
        const own = `"${spaced(word)}"${isPrefix(word) && !UNSPACED.test(word) ? '*' : ''}`;
        return `(${[own, ...(isFuzzy ? spellingsOf(word) : []).map((spelling) => `"${spelling}"`)].join(' OR ')})`;
      });
      const sql =
        'SELECT reference, hash FROM content JOIN documents ON id = content.rowid WHERE content MATCH ? ORDER BY bm25(content, 12, 4, 1)';
      return terms.length > 0 ? database.all<SearchHit>(sql, terms.join(' AND ')) : [];
    },
    rebuild: async (batches) => {
      const drop = (suffix: string): string =>
        TABLES.map((table) => `DROP TABLE IF EXISTS ${table}${suffix};`).join('');
      database.exec(drop('_next') + schema('_next'));
      for await (const batch of batches) write('_next', batch, []);
      database.transaction(() =>
        database.exec(
          drop('') + TABLES.map((table) => `ALTER TABLE ${table}_next RENAME TO ${table};`).join(''),
        ),
      );
    },
    close: () => database.close(),
  };
}

function schema(suffix: string): string {
  return `CREATE TABLE IF NOT EXISTS documents${suffix} (id INTEGER PRIMARY KEY, reference TEXT UNIQUE, hash TEXT);
    CREATE VIRTUAL TABLE IF NOT EXISTS content${suffix} USING fts5(title, labels, text, content='', contentless_delete=1, tokenize="ascii tokenchars '+#'");
    CREATE TABLE IF NOT EXISTS words${suffix} (length INTEGER, word TEXT, PRIMARY KEY (length, word)) WITHOUT ROWID;`;
}

/** In the data folder, or where that cannot be written, in the system's scratch space. A damaged file is replaced. */
function openFile(dataDir: string, name: string): SqliteFile {
  let folder = path.join(dataDir, 'search');
  try {
    prepareDataDir(dataDir);
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-search-'));
  }
  const file = path.join(folder, `${name}-${FORMAT}.db`);
  // An older format would keep the words of texts that have since been erased.
  for (let older = 1; older < FORMAT; older++) removeFile(path.join(folder, `${name}-${older}.db`));
  const open = (): SqliteFile =>
    new SqliteFile(file).exec(
      `PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -4000; ${schema('')}`,
    );
  try {
    return open();
  } catch (error) {
    if (!/malformed|not a database/.test(messageOf(error))) throw error;
    removeFile(file);
    return open();
  }
}

function removeFile(file: string): void {
  for (const ending of ['', '-wal', '-shm']) fs.rmSync(file + ending, { force: true });
}
