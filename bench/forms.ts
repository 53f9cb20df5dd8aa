import fs from 'node:fs';
import path from 'node:path';
import { SqliteFile } from '@/lib/db/sqlite-file';
import { percentile, report, timed } from './report';
import { fetchPage, launchLooseleaf, logIn } from './server';
import type { Sites } from './sites';

export async function measureForms({ folder }: Sites): Promise<void> {
  const [dir, data] = [folder(), folder()];
  const sizes = { few: 100, many: 100_000 };
  fs.mkdirSync(path.join(dir, 'forms'));
  for (const form of Object.keys(sizes))
    fs.writeFileSync(path.join(dir, `forms/${form}.yaml`), 'title: A form\n');
  const server = await launchLooseleaf(dir, data);
  try {
    const cookie = await logIn(server, dir, data, 'staff');
    const database = new SqliteFile(path.join(data, 'looseleaf.db'));
    const insert =
      'INSERT INTO "Submission" ("id", "form", "values", "searchText", "createdAt") VALUES (?, ?, ?, ?, ?)';
    database.transaction(() => {
      for (const [form, size] of Object.entries(sizes)) {
        for (let number = 0; number < size; number++) {
          const message = `message number ${number} ${'and some more words '.repeat(10)}`;
          database.run(
            insert,
            form + number,
            form,
            JSON.stringify({ message }),
            message,
            new Date(1.7e12 + number * 1000).toISOString(),
          );
        }
      }
    });
    database.close();
    for (const [name, input] of Object.entries({
      'first page': {},
      'last page': { page: 9999 },
      search: { search: 'number 77' },
    })) {
      const times = [];
      for (const handle of Object.keys(sizes)) {
        const taken = [];
        for (let round = 0; round < 21; round++)
          taken.push(
            await timed(() =>
              fetchPage(
                `${server.origin}/admin/api/submissions/list?input=${JSON.stringify({ handle, ...input })}`,
                { cookie },
              ),
            ),
          );
        times.push(percentile(taken));
      }
      const [few = NaN, many = NaN] = times;
      report(
        `100,000 submissions, ${name}`,
        `${many.toFixed(1)} ms`,
        `${(many / few).toFixed(1)}× that of 100 (${few.toFixed(1)} ms)`,
      );
    }
  } finally {
    await server.stop();
  }
}
