import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import readline from 'node:readline';
import { promisify } from 'node:util';

const { DATABASE_URL: _database, SMTP_URL: _smtp, MEILISEARCH_URL: _search, ...inherited } = process.env;

export interface Target {
  url: string;
  cookie?: string;
  /** A Lua file that makes wrk's requests. */
  script?: string;
}

export interface MeasuredServer {
  origin: string;
  /** From starting the process to the end of its first page. */
  startMs: number;
  residentMb: () => number;
  stop: (signal?: NodeJS.Signals) => Promise<void>;
}

/** Runs Node with these arguments until it prints an address and has served its home page. */
export async function launch(args: string[], env: Record<string, string> = {}): Promise<MeasuredServer> {
  const began = performance.now();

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
    stop: async (signal) => void (child.kill(signal) && (await once(child, 'exit'))),
  };
}

/** The built command, without the checkout's test for a stale build, which an installed package does not make. */
function builtCommand(args: string[]): string[] {
  return [
    '--input-type=module',
    '-e',
    `await (await import('./dist/cli.js')).runCli(${JSON.stringify(args)})`,
  ];
}

export function launchLooseleaf(
  siteDir: string,
  dataDir: string,
  env: Record<string, string> = {},
): Promise<MeasuredServer> {
  return launch(builtCommand(['start', siteDir, '--port', '0']), { LOOSELEAF_DATA_DIR: dataDir, ...env });
}

export function command(args: string[], dataDir: string, input = '', env: Record<string, string> = {}): void {
  execFileSync(process.execPath, builtCommand(args), {
    env: { ...inherited, LOOSELEAF_DATA_DIR: dataDir, ...env },
    input,
    stdio: 'pipe',
  });
}

/** Adds an account, and returns its cookie. */
export async function logIn(
  { origin }: MeasuredServer,
  siteDir: string,
  dataDir: string,
  kind: 'members' | 'staff',
  env: Record<string, string> = {},
): Promise<string> {
  const account = { email: 'bench@example.com', password: 'a password for this run' };
  command(
    [kind, 'add', account.email, '--password-stdin', '--site', siteDir],
    dataDir,
    account.password,
    env,
  );
  const response = await fetch(`${origin}${kind === 'staff' ? '/admin' : ''}/login`, {
    method: 'POST',
    body: new URLSearchParams(account),
    redirect: 'manual',
  });
  return response.headers.getSetCookie()[0]?.split(';')[0] ?? '';
}

export async function searchReady({ origin }: MeasuredServer): Promise<void> {
  while ('notice' in JSON.parse(await fetchPage(`${origin}/api/search?q=ready`)));
}

/** By wrk, since a generator in Node cannot keep up with the bare server, and would flatter the ratio. */
export async function requestsPerSecond({ url, cookie, script }: Target): Promise<number> {
  const { stdout } = await promisify(execFile)('wrk', [
    '-t1',
    '-c16',
    '-d2s',
    ...(cookie ? ['-H', `Cookie: ${cookie}`] : []),
    ...(script ? ['-s', script] : []),
    url,
  ]);
  if (stdout.includes('Non-2xx')) throw new Error(`Requests to ${url} failed.`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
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
  if (response.redirected && headers.cookie) throw new Error(`${url} did not let the account in.`);
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}.`);
  return response.text();
}
