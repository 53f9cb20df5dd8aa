import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { onCleanup } from '../support/cleanup';
import { makeFolder } from '../support/folder';
import { ROOT, run } from '../support/server';

/** It is large, and only this test needs it, so it is no dependency of ours. */
const CLI = 'vercel@58.10.0';
const PROJECT = {
  projectId: 'prj_local',
  orgId: 'team_local',
  settings: { framework: 'nextjs', installCommand: '' },
};

/** A clone of this checkout as it is now, installed and never built, with these files in the place of its site. */
export function cloneWith(files) {
  const clone = makeFolder();
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of listed.toString().split('\0'))
    if (file && !file.startsWith('content/') && fs.existsSync(path.join(ROOT, file)))
      fs.cpSync(path.join(ROOT, file), clone.path(file));
  // Hard links where the two are on one disk.
  const link = 'cp -al "$1" . 2>/dev/null || { rm -rf node_modules && cp -a "$1" .; }';
  execFileSync('sh', ['-c', link, '-', path.join(ROOT, 'node_modules')], { cwd: clone.dir });
  for (const [file, content] of Object.entries(files)) clone.write(file, content);
  return clone;
}

/** Runs Vercel's own build in a folder, with no account and no network. `TEST_VERCEL_CLI` can name an installed one. */
export async function vercelBuild(project, variables) {
  const [cli, home] = [process.env.TEST_VERCEL_CLI ?? (await installCli()), makeFolder()];
  project.write('.vercel/project.json', JSON.stringify(PROJECT));
  const offline = [
    'unshare',
    process.getuid() === 0 ? '-n' : '-rn',
    'sh',
    '-c',
    'ip link set lo up && exec "$@"',
    '-',
  ];
  return run([...offline, process.execPath, cli, 'build', '--prod', '--global-config', home.dir], {
    cwd: project.dir,
    env: {
      ...variables,
      DATABASE_URL: await overSocket(variables.DATABASE_URL),
      PATH: `${process.env.PATH}:/usr/sbin:/sbin`,
      VERCEL_TELEMETRY_DISABLED: '1',
      NO_UPDATE_NOTIFIER: '1',
    },
  });
}

async function installCli() {
  const folder = makeFolder({ 'package.json': '{}' });
  const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
  const { code, stderr } = await run(['npm', 'install', ...flags, CLI], { cwd: folder.dir });
  if (code !== 0) throw new Error(stderr);
  return folder.path('node_modules/vercel/dist/vc.js');
}

/** The same database through a socket in the file system, which is the one way out of a namespace with no network. */
async function overSocket(databaseUrl) {
  const [url, folder] = [new URL(databaseUrl), makeFolder()];
  const port = url.port || '5432';
  const relay = net.createServer((near) => {
    const far = net.connect(Number(port), url.hostname);
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) socket.on('error', () => [near, far].forEach((end) => end.destroy()));
  });
  await once(relay.listen(folder.path(`.s.PGSQL.${port}`)), 'listening');
  onCleanup(() => void relay.close());
  url.searchParams.set('host', folder.dir);
  return url.href;
}
