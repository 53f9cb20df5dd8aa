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
import { medianPost, withSettings, type Sites } from './sites';

const EMPTY_PAGE_BYTES = 4500;
/** For each value of `theme.scripts`, the least that a member's page may be of the trivial one. */
const MEMBER_TARGETS = { full: 1, minimal: 2 };

export async function measureCached({ folder, small }: Sites): Promise<void> {
  const server = await launchLooseleaf(small.dir, folder());
  try {
    await searchReady(server);
    const [url, file] = [server.origin + medianPost(small).url, path.join(folder(), 'page.html')];
    fs.writeFileSync(file, await fetchPage(url));
    const bare = await launchBare(file);
    const rates = await inTurns({ url }, 'bare node:http', { url: bare.origin }).finally(bare.stop);
    reportRate(`cached post, ${kilobytes(fs.statSync(file).size)}`, ...rates, 0.65);
  } finally {
    await server.stop();
  }
}

export async function measureMembers({ folder, small }: Sites): Promise<void> {
  const gated = path.join(small.dir, 'gated.md');
  fs.writeFileSync(
    gated,
    fs
      .readFileSync(medianPost(small).file, 'utf8')
      .replace(/^path = .*/m, 'path = "2020/01/01/gated"\nprotect = "logged_in"')
      .replace(/^aliases = \[[^\]]*\]\n/m, ''),
  );
  const launchTrivial = buildTrivialNext(folder());
  for (const [scripts, least] of Object.entries(MEMBER_TARGETS)) {
    await withSettings(small, `theme: { scripts: ${scripts} }`, async () => {
      const data = folder();
      const server = await launchLooseleaf(small.dir, data);
      try {
        await searchReady(server);
        const cookie = await logIn(server, small.dir, data, 'members');
        const url = `${server.origin}/2020/01/01/gated`;
        const size = Buffer.byteLength(await fetchPage(url, { cookie }));
        const next = await launchTrivial(size);
        const rates = await inTurns({ url, cookie }, 'a trivial dynamic Next page', {
          url: next.origin,
        }).finally(next.stop);
        reportRate(`gated post, for a member, ${scripts} scripts, ${kilobytes(size)}`, ...rates, least);
      } finally {
        await server.stop();
      }
    });
  }
  fs.rmSync(gated);
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1024).toFixed(0)} KB`;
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
function buildTrivialNext(dir: string): (size: number) => Promise<MeasuredServer> {
  fs.mkdirSync(path.join(dir, 'app'));
  fs.symlinkSync(path.resolve('node_modules'), path.join(dir, 'node_modules'));
  fs.writeFileSync(
    path.join(dir, 'app/layout.js'),
    'export default ({ children }) => <html><body>{children}</body></html>;',
  );
  fs.writeFileSync(
    path.join(dir, 'app/page.js'),
    `export const dynamic = 'force-dynamic';\nexport default () => <p>{'x'.repeat(Number(process.env.TEXT_LENGTH))}</p>;`,
  );
  const [next, env] = [path.resolve('node_modules/next/dist/bin/next'), { NEXT_TELEMETRY_DISABLED: '1' }];
  execFileSync(process.execPath, [next, 'build', dir, '--webpack'], {
    env: { ...process.env, ...env },
    stdio: 'ignore',
  });
  return (size) =>
    launch([next, 'start', dir, '--port', '0', '--hostname', 'localhost'], {
      ...env,
      TEXT_LENGTH: String(Math.round((size - EMPTY_PAGE_BYTES) / 2)),
    });
}
