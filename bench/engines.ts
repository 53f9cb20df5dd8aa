import { execFileSync } from 'node:child_process';
import { report } from './report';
import type { Sites } from './sites';

/** Why the embedded engine is the one it is: each indexes the larger site in a process of its own. */
export async function measureEngines({ folder, large }: Sites): Promise<void> {
  const engines = {
    MiniSearch: `const index = new (await import('minisearch')).default({ fields: ['text'] }); const add = (id, text) => index.add({ id, text });`,
    FTS5: `const index = new (await import('libsql')).default(process.argv[2] + '/index.db');
      index.exec("CREATE VIRTUAL TABLE t USING fts5(text, content=''); BEGIN");
      const insert = index.prepare('INSERT INTO t VALUES (?)'); const add = (id, text) => insert.run(text);`,
  };
  for (const [name, setUp] of Object.entries(engines)) {
    const program = `import fs from 'node:fs'; ${setUp}
      const [began, before] = [performance.now(), process.memoryUsage.rss()];
      for (const file of fs.readdirSync(process.argv[1], { recursive: true })) if (file.endsWith('.md')) add(file, fs.readFileSync(process.argv[1] + '/' + file, 'utf8'));
      gc();
      console.log(JSON.stringify([performance.now() - began, (process.memoryUsage.rss() - before) / 2 ** 20, typeof index]));`;
    const [time, megabytes] = JSON.parse(
      execFileSync(
        process.execPath,
        ['--expose-gc', '--input-type=module', '-e', program, large.dir, folder()],
        { encoding: 'utf8' },
      ),
    ) as [number, number];
    report(
      `memory that ${name} adds for ${large.posts.length} posts`,
      `${megabytes.toFixed(0)} MB`,
      `indexed in ${(time / 1000).toFixed(1)} s`,
    );
  }
}
