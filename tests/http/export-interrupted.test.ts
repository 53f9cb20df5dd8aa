import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { image, makeFolder, md } from '../support/folder';
import { BIN, cli } from '../support/server';

test('a post that is unpublished after an export was killed leaves the folder, and no position enters it', async () => {
  const post = (keys) => md({ date: '2024-01-01', ...keys }, 'Words.');
  const site = makeFolder({
    ...Object.fromEntries(Array.from({ length: 60 }, (_, rank) => [`p${rank}.md`, post()])),
    'public/photo.jpg': await sharp(await image())
      .withExif({ IFD3: { GPSMapDatum: 'zqposition' } })
      .jpeg()
      .toBuffer(),
  });
  const out = makeFolder();
  const args = ['export', '--site', site.dir, '--out', out.dir];
  const exported = () =>
    fs
      .readdirSync(out.dir, { recursive: true })
      .flatMap((file) => /^blog.(p\d+).index/.exec(file)?.[1] ?? []);
  const child = spawn(BIN[0], [BIN[1], ...args], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  await expect.poll(() => exported().length, { interval: 5, timeout: 60_000 }).toBeGreaterThan(0);
  child.kill('SIGKILL');
  await ended;
  expect(fs.existsSync(out.path('.looseleaf-files.json'))).toBe(false);

  const [name] = exported();
  site.write(`${name}.md`, post({ draft: true }));
  expect((await cli(args)).code).toBe(0);
  expect([exported().length, exported().includes(name)]).toEqual([59, false]);
  expect(
    [site.read('public/photo.jpg'), out.read('photo.jpg')].map((bytes) => bytes.includes('zqposition')),
  ).toEqual([true, false]);
});
