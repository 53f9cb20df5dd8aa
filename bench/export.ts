import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { percentile, reportTime, timed } from './report';
import { command } from './server';
import { medianPost, type BenchSite, type Sites } from './sites';

export async function measureExport({ folder, small }: Sites): Promise<void> {
  let [data, out] = ['', ''];
  const run = (): Promise<number> =>
    timed(() => command(['export', '--site', small.dir, '--out', out], data));
  const [cold, renderings]: [number[], number[]] = [[], []];
  for (let round = 0; round < 3; round++) {
    [data, out] = [folder(), folder()];
    cold.push(await run());
    renderings.push(remarkTime(small));
  }
  reportTime('cold export', percentile(cold), 'remark alone', percentile(renderings));

  const hugo = hugoSite(folder(), small);
  const [again, builds]: [number[], number[]] = [[], []];
  for (let round = 0; round < 5; round++) {
    fs.appendFileSync(medianPost(small).file, `\nExport ${round}.\n`);
    again.push(await run());
    builds.push(
      await timed(() =>
        execFileSync('hugo', ['--quiet', '--buildFuture', '--source', hugo], { stdio: 'inherit' }),
      ),
    );
  }
  reportTime('export again after one edit', percentile(again), "Hugo's full build", percentile(builds));
}

/** To HTML with GFM and highlighting, on one core, without the time to load it. */
function remarkTime({ dir }: BenchSite): number {
  const program = `
    import fs from 'node:fs'; import { remark } from 'remark'; import gfm from 'remark-gfm'; import rehype from 'remark-rehype';
    import highlight from 'rehype-highlight'; import stringify from 'rehype-stringify';
    const texts = fs.readdirSync(process.argv[1], { recursive: true }).filter((file) => file.endsWith('.md')).map((file) => fs.readFileSync(process.argv[1] + '/' + file, 'utf8').replace(/^\\+\\+\\+.*?\\+\\+\\+/s, ''));
    const [processor, began] = [remark().use(gfm).use(rehype).use(highlight).use(stringify).freeze(), performance.now()];
    for (const text of texts) processor.processSync(text);
    console.log(String(performance.now() - began));`;
  return Number(
    execFileSync(process.execPath, ['--input-type=module', '-e', program, dir], { encoding: 'utf8' }),
  );
}

/** The same files under bare templates. Zola's shortcodes and keys that Hugo refuses are taken out. */
function hugoSite(dir: string, { posts }: BenchSite): string {
  const write = (file: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text);
  };
  write('config.toml', 'baseURL = "http://localhost/"\n');
  write(
    'layouts/_default/single.html',
    '<!doctype html><title>{{ .Title }}</title><h1>{{ .Title }}</h1>{{ .Content }}',
  );
  write(
    'layouts/_default/list.html',
    '<!doctype html>{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}',
  );
  for (const [rank, { file }] of posts.entries())
    write(
      `content/posts/${rank}.md`,
      fs
        .readFileSync(file, 'utf8')
        .replace(/^path =/m, 'url =')
        .replace(/\{\{(?=[<%])/g, '{ {'),
    );
  return dir;
}
