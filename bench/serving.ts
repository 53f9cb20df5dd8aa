import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { percentile, reportRate } from './report';
import {
  fetchPage,
  launch,
  launchBare,
  launchLooseleaf,
  logIn,
  requestsPerSecond,
  searchReady,
  type MeasuredServer,
  type Target,
} from './server';
import { medianPost, type Sites } from './sites';

export async function measureServing({ folder, small }: Sites): Promise<void> {
  const [data, post] = [folder(), medianPost(small)];
  const gated = path.join(small.dir, 'gated.md');
  fs.writeFileSync(
    gated,
    fs
      .readFileSync(post.file, 'utf8')
      .replace(/^path = .*/m, 'path = "2020/01/01/gated"\nprotect = "logged_in"')
      .replace(/^aliases = \[[^\]]*\]\n/m, ''),
  );
  const server = await launchLooseleaf(small.dir, data);
  try {
    await searchReady(server);
    const file = path.join(folder(), 'page.html');
    fs.writeFileSync(file, await fetchPage(server.origin + post.url));
    const bare = await launchBare(file);
    reportRate(
      'cached post',
      ...(await inTurns({ url: server.origin + post.url }, 'bare node:http', { url: bare.origin }).finally(
        bare.stop,
      )),
      0.7,
    );

    const cookie = await logIn(server, small.dir, data, 'members');
    const url = `${server.origin}/2020/01/01/gated`;
    const next = await launchTrivialNext(folder(), (await fetchPage(url, { cookie })).length);
    reportRate(
      'gated post, for a member',
      ...(await inTurns({ url, cookie }, 'a trivial dynamic Next page', { url: next.origin }).finally(
        next.stop,
      )),
      0.6,
    );
  } finally {
    await server.stop();
    fs.rmSync(gated);
  }
}

/** The median of nine turns each, after one to warm up. */
async function inTurns(ours: Target, name: string, baseline: Target): Promise<[number, string, number]> {
  const turns = [];
  for (let turn = 0; turn < 10; turn++)
    turns.push([await requestsPerSecond(ours), await requestsPerSecond(baseline)] as const);
  return [
    percentile(turns.slice(1).map(([rate]) => rate)),
    name,
    percentile(turns.slice(1).map(([, rate]) => rate)),
  ];
}

/** An App Router page that is drawn for each request. Its text is in the HTML twice, the second time for React. */
async function launchTrivialNext(dir: string, size: number): Promise<MeasuredServer> {
  fs.mkdirSync(path.join(dir, 'app'));
  fs.symlinkSync(path.resolve('node_modules'), path.join(dir, 'node_modules'));
  fs.writeFileSync(
    path.join(dir, 'app/layout.js'),
    'export default ({ children }) => <html><body>{children}</body></html>;',
  );
  fs.writeFileSync(
    path.join(dir, 'app/page.js'),
    `export const dynamic = 'force-dynamic';\nexport default () => <p>{'x'.repeat(${Math.round((size - 4500) / 2)})}</p>;`,
  );
  const [next, env] = [path.resolve('node_modules/next/dist/bin/next'), { NEXT_TELEMETRY_DISABLED: '1' }];
  execFileSync(process.execPath, [next, 'build', dir, '--webpack'], {
    env: { ...process.env, ...env },
    stdio: 'ignore',
  });
  return launch([next, 'start', dir, '--port', '0', '--hostname', 'localhost'], env);
}
