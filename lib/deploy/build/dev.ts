import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { messageOf } from '@/lib/text/problem';
import { buildTheme } from './build-theme';
import { bundlePlainTheme } from './bundle-command';

// Next reloads app/ and components/ by itself. The site's runtime lives outside Next, so lib/ needs a restart.
let server: ChildProcess | undefined;

async function stopServer(): Promise<void> {
  const running = server;
  server = undefined;
  if (running?.kill()) await once(running, 'exit');
}

async function restart(): Promise<void> {
  await stopServer();
  // This rebuilds the command if it is stale, which empties dist/.
  spawnSync(process.execPath, ['bin/looseleaf.js', '--version'], { stdio: ['ignore', 'ignore', 'inherit'] });
  await bundlePlainTheme();
  server = spawn(process.execPath, ['bin/looseleaf.js', 'dev', ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
}

/** Runs one action at a time, once a burst of changes has settled. */
function onChange(folders: string[], action: () => Promise<void>): void {
  let timer: NodeJS.Timeout | undefined;
  let last = Promise.resolve();
  const watched = folders.flatMap((folder) => [
    folder,
    ...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`),
  ]);
  for (const folder of watched.filter(
    (path) => !path.includes('generated') && fs.statSync(path).isDirectory(),
  )) {
    fs.watch(folder, (_, name) => {
      if (name === 'generated') return;
      clearTimeout(timer);
      timer = setTimeout(
        () => void (last = last.then(action).catch((error: unknown) => console.error(messageOf(error)))),
        100,
      );
    });
  }
}

// The theme's files are about to be replaced, and a production build names the old ones.
fs.rmSync('.next/app.stamp', { force: true });
await buildTheme();
await restart();
onChange(['components', 'app'], () => buildTheme().then(bundlePlainTheme));
onChange(['lib', 'prisma'], restart);
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => void stopServer().then(() => process.exit(0)));
