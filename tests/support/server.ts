import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onCleanup } from './cleanup';
import { Client } from './client';
import { freshDatabase } from './database';
import { makeFolder } from './folder';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const BIN = [process.execPath, path.join(ROOT, 'bin/looseleaf.js')];

function launch([program, ...args], { env = {}, cwd = ROOT, input = '', onEnd = onCleanup, user } = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, NODE_ENV: undefined, ...env },
    detached: true,
    ...user,
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
  child.stdin.on('error', () => undefined).end(input);
  const closed = once(child, 'close').then(([code]) => code);
  let hasClosed = false;
  closed.then(() => (hasClosed = true));
  // The whole group, so that `npx` takes the server with it.
  const stop = (signal = 'SIGTERM') => (hasClosed || process.kill(-child.pid, signal)) && closed;
  onEnd(() => stop('SIGKILL'));
  return { child, output, closed, stop };
}

export async function run(command, options) {
  const { output, closed } = launch(command, options);
  return { code: await closed, ...output };
}

export const cli = (args, options) => run([...BIN, ...args], options);

export async function startProcess(command, options) {
  const { child, output, closed, stop } = launch(command, options);
  const port = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /(?:is serving .* at|Local:) +http:\/\/(?:localhost|127\.0\.0\.1):(\d+)/.exec(
        output.stdout,
      );
      if (found) resolve(found[1]);
    });
    closed.then(() => reject(new Error(`The server ended:\n${output.stdout}${output.stderr}`)));
  });
  const origin = `http://127.0.0.1:${port}`;
  return { origin, port, stop, log: () => output.stdout + output.stderr, client: () => new Client(origin) };
}

/** The built server on a free port, for these files or for a folder that is already there. */
export async function serve(files, variables = {}) {
  const folder = typeof files === 'string' ? { dir: files } : makeFolder(files);
  const data = makeFolder();
  const env = {
    LOOSELEAF_DATA_DIR: data.dir,
    ...(variables.DATABASE_URL ? {} : await freshDatabase()),
    ...variables,
  };
  // A restarted server ends when the first would have.
  const endings = [];
  onCleanup(() => Promise.all(endings.map((end) => end())));
  const start = (port) =>
    startProcess([...BIN, 'start', folder.dir, '--port', port], { env, onEnd: (end) => endings.push(end) });
  const server = { folder, data, env, ...(await start('0')) };
  return Object.assign(server, {
    get: (address, headers) => server.client().get(address, headers),
    async restart(signal) {
      await server.stop(signal);
      Object.assign(server, await start(server.port));
    },
    async cli(args, input) {
      const result = await cli([...args, '--site', folder.dir], { env, input });
      if (result.code !== 0) throw new Error(result.stderr);
      return result.stdout;
    },
    /** Adds someone to the staff as <role>@example.com, and returns a client that is logged in as them. */
    async staff(role = 'admin', email = `${role}@example.com`) {
      await server.cli(
        ['staff', 'add', email, '--role', role, '--name', `The ${role}`, '--password-stdin'],
        PASSWORD,
      );
      const client = server.client();
      await client.post('/admin/login', { email, password: PASSWORD });
      return client;
    },
    /** Adds a member, and returns a client that is logged in as them. */
    async member(email, ...options) {
      await server.cli(['members', 'add', email, '--password-stdin', ...options], `${PASSWORD}\n`);
      return server.client().logIn(email, PASSWORD);
    },
  });
}

export const PASSWORD = 'correct horse battery';
