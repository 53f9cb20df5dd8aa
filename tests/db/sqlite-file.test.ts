import fs from 'node:fs';
import { expect, test } from 'vitest';
import { SqliteFile } from '@/lib/db/sqlite-file';
import { makeFolder } from '../support/folder';

const made = () => {
  const file = makeFolder().path('a.db');
  return [file, new SqliteFile(file, 10).exec('PRAGMA journal_mode = WAL; CREATE TABLE t (word TEXT)')];
};

test.each(['INSERT INTO t VALUES (?)', 'INSERT INTO t VALUES (?) RETURNING word'])(
  'after "%s" has met a lock, the connection commits again and holds no lock',
  (sql) => {
    const [file, other] = made();
    const own = new SqliteFile(file, 10);
    other.begin();
    expect(() => (sql.includes('RETURNING') ? own.all(sql, 'late') : own.run(sql, 'late'))).toThrow(/locked/);
    other.exec('COMMIT');
    own.transaction(() => own.run('INSERT INTO t (word) VALUES (?)', 'own'));
    other.run('INSERT INTO t VALUES (?)', 'other');
    expect(other.column('SELECT word FROM t')).toEqual(['own', 'other']);
  },
);

test('once it is closed, the file alone holds every row', () => {
  const [file, connection] = made();
  connection.run('INSERT INTO t VALUES (?)', 'kept');
  connection.close();
  fs.copyFileSync(file, `${file}.copy`);
  expect(new SqliteFile(`${file}.copy`).column('SELECT word FROM t')).toEqual(['kept']);
});
