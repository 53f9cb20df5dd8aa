import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { crawl, failures } from '../support/client';
import { makeFolder } from '../support/folder';
import { PASSWORD, ROOT, run, startProcess } from '../support/server';
import { makeReadOnly, OTHER_USER } from './unprivileged';

test(
  "what the image's steps make runs away from the source, as another user, on a read-only folder",
  { timeout: 400_000 },
  async () => {
    const [image, data] = [makeFolder(), makeFolder()];
    const assembled = await run(['sh', 'bin/assemble-image.sh', image.dir]);
    expect(assembled.code, assembled.stderr).toBe(0);
    expect(
      ['lib', 'node_modules/vitest', 'node_modules/esbuild'].filter((name) =>
        fs.existsSync(image.path(`app/${name}`)),
      ),
    ).toEqual([]);
    makeReadOnly(image);
    fs.chmodSync(data.dir, 0o777);

    const declared = /^ENV (.*)/m
      .exec(fs.readFileSync(path.join(ROOT, 'Dockerfile'), 'utf8'))[1]
      .split(' ')
      .map((pair) => pair.split('='));
    const options = {
      cwd: image.path('site'),
      user: OTHER_USER,
      env: { ...Object.fromEntries(declared), PORT: '0', LOOSELEAF_DATA_DIR: data.dir },
    };
    const command = [process.execPath, image.path('app/bin/looseleaf.js')];
    const server = await startProcess([...command, 'start'], options);
    const health = async () =>
      (await run([process.execPath, image.path('app/bin/healthcheck.js')], { env: { PORT: server.port } }))
        .code;
    expect([await health(), failures(await crawl(server.client()))]).toEqual([0, []]);

    await run([...command, 'staff', 'add', 'a@example.com', '--password-stdin'], {
      ...options,
      input: PASSWORD,
    });
    const admin = server.client();
    await admin.post('/admin/login', { email: 'a@example.com', password: PASSWORD });
    await admin.edit('about', { title: 'Edited in a container' });
    await admin.act('entries/publish', 'about');
    expect((await server.client().get('/api/search?q=edited+container')).json().results).toMatchObject([
      { url: '/about' },
    ]);
    expect([await server.stop(), await health()]).toEqual([0, 1]);
  },
);
