import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import readline from 'node:readline';

export interface MeasuredServer {
  origin: string;
  /** From starting the process to the end of its first page. */
  startMs: number;
  residentMb: () => number;
  stop: () => Promise<void>;
}

/** Runs Node with these arguments until it prints an address and has served its home page. */
export async function launch(args: string[], env: Record<string, string> = {}): Promise<MeasuredServer> {
  const began = performance.now();
  const { DATABASE_URL: _database, SMTP_URL: _smtp, ...inherited } = process.env;
  const child = spawn(process.execPath, args, {
    env: { ...inherited, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let origin: string | undefined;
  for await (const line of readline.createInterface(child.stdout)) {
    origin = /http:\/\/localhost:\d+/.exec(line)?.[0].replace('localhost', '127.0.0.1');
    if (origin) break;
  }
  if (!origin) throw new Error('The server ended before it was ready.');
  child.stdout.resume();
  await fetchPage(origin);
  return {
    origin,
    startMs: performance.now() - began,
    residentMb: () =>
      Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)], { encoding: 'utf8' })) / 1024,
    stop: async () => void (child.kill() && (await once(child, 'exit'))),
  };
}

/** The built command, without the checkout's test for a stale build, which an installed package does not make. */
export function launchLooseleaf(siteDir: string, dataDir: string): Promise<MeasuredServer> {
  const run = `(await import('./dist/cli.js')).runCli(${JSON.stringify(['start', siteDir, '--port', '0'])})`;
  return launch(['--input-type=module', '-e', run], { LOOSELEAF_DATA_DIR: dataDir });
}

/** The limit: `node:http` sending one file's bytes. */
export function launchBare(file: string): Promise<MeasuredServer> {
  const run = `
    const page = require('node:fs').readFileSync(${JSON.stringify(file)});
    const server = require('node:http').createServer((_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end(page));
    server.listen(0, '127.0.0.1', () => console.log('http://localhost:' + server.address().port));`;
  return launch(['-e', run]);
}

export async function fetchPage(url: string, headers: Record<string, string> = {}): Promise<string> {
  const response = await fetch(url, { headers });
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}.`);
  return response.text();
}
