import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { percentile, report, reportTime, timed } from './report';
import { fetchPage, launchLooseleaf, searchReady } from './server';
import { medianPost, type BenchSite, type Sites } from './sites';

const ROUNDS = 9;

/** Reads and parses in a new process, as a start must. The Rust blog's front matter is TOML. */
function readingTime({ dir }: BenchSite): number {
  const program = `
    const [fs, matter, { parse }] = [require('node:fs'), require('gray-matter'), require('smol-toml')];
    const began = performance.now();
    for (const file of fs.readdirSync(process.argv[1], { recursive: true }))
      if (file.endsWith('.md')) matter(fs.readFileSync(process.argv[1] + '/' + file, 'utf8'), { delimiters: '+++', language: 'toml', engines: { toml: parse } });
    console.log(String(performance.now() - began));`;
  return Number(execFileSync(process.execPath, ['-e', program, dir], { encoding: 'utf8' }));
}

/** The sites take turns, so that a busy moment on the machine falls on all. */
export async function measureStarts({ folder, small, large }: Sites): Promise<void> {
  const runs = [{ dir: folder(), posts: [] }, small, large].map((site) => ({
    site,
    data: folder(),
    first: 0,
    times: [] as number[],
    reading: [] as number[],
  }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const run of runs) {
      const server = await launchLooseleaf(run.site.dir, run.data);
      await server.stop();
      if (round === 0) run.first = server.startMs;
      else run.times.push(server.startMs);
      run.reading.push(readingTime(run.site));
    }
  }
  const [empty = NaN, ...starts] = runs.map(({ times }) => percentile(times));
  report('start of an empty site, to the first page', `${empty.toFixed(0)} ms`);
  for (const [rank, { site, first, reading }] of runs.slice(1).entries()) {
    reportTime(
      `start above that, ${site.posts.length} posts`,
      (starts[rank] ?? NaN) - empty,
      'gray-matter',
      percentile(reading),
    );
    report('  its very first start, with a new database, in all', `${first.toFixed(0)} ms`);
  }
  const [smallStart = NaN, largeStart = NaN] = starts;
  reportTime(
    'growth of that, for ten times the posts',
    largeStart - empty,
    'the smaller site',
    smallStart - empty,
  );

  const server = await launchLooseleaf(large.dir, runs[2]?.data ?? '');
  await searchReady(server);
  const { file, url } = medianPost(large);
  const edits: Record<string, (text: string, word: string) => string> = {
    'its text': (text, word) => `${text}\n${word}\n`,
    'its tags': (text, word) => text.replace(/^tags = .*/m, `tags = ["${word}"]`),
    'its date': (text, word) =>
      `${text.replace(/^date = .*\n/m, '').replace(/^tags = /m, `date = 200${word.at(-1)}-01-01\n$&`)}\n${word}\n`,
    'its aliases': (text, word) =>
      `${text.replace(/^aliases = \[[^\]]*\]\n/m, '').replace(/^tags = /m, `aliases = ["${word}"]\n$&`)}\n${word}\n`,
  };
  for (const [name, edit] of Object.entries(edits)) {
    const times: number[] = [];
    for (let round = 0; round < 9; round++) {
      await delay(300);
      const word = `${name.replace(' ', '-')}-${round}`;
      times.push(
        await timed(async () => {
          fs.writeFileSync(file, edit(fs.readFileSync(file, 'utf8'), word));
          if (!(await fetchPage(server.origin + url)).includes(word))
            throw new Error('An edit was not served.');
        }),
      );
    }
    reportTime(
      `one post's edit until served, ${name}, ${large.posts.length} posts`,
      percentile(times),
      'a start',
      largeStart,
    );
  }
  await server.stop();
}
