import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { OutFolder } from '@/lib/deploy/export/out-folder';
import { deleteMedia } from '@/lib/media/library';
import { prepareUpload } from '@/lib/media/prepare-upload';
import { resizedImage } from '@/lib/media/resize-image';
import { copySweeper } from '@/lib/media/resized-copies';
import { image, makeFolder } from '../support/folder';
import { indexOf, openSite } from '../support/site';

test('resized copies go with an image that is deleted, in the panel or on the disk, or replaced', async () => {
  const names = ['panel', 'disk', 'replaced', 'kept'].map((name) => `public/${name}.png`);
  const picture = await image();
  const { site, folder, environment } = await openSite(
    Object.fromEntries(names.map((name) => [name, picture])),
  );
  const files = names.map((name) => site.index.media.atSitePath(name));
  const copies = await Promise.all(files.map((file) => resizedImage(file, 160, environment.dataDir)));
  const sweep = copySweeper(environment.dataDir);
  await sweep(site.index.media);
  await deleteMedia(site, files[0], null);
  expect(copies.map(fs.existsSync)).toEqual([false, true, true, true]);
  folder.remove(names[1]);
  folder.write(names[2], await image(9, 9));
  await sweep((await site.refreshFiles()).media);
  expect(copies.map(fs.existsSync)).toEqual([false, false, false, true]);
  expect(fs.existsSync(path.dirname(copies[1]))).toBe(false);
});

test.each([
  [
    [1200, 6000],
    [1200, 6000],
  ],
  [
    [2000, 5000],
    [1600, 4000],
  ],
  [
    [1500, 2000],
    [900, 1200],
  ],
])('an upload of %j is stored as %j', async (size, stored) => {
  const { bytes } = await prepareUpload(await image(...size), indexOf({}).settings.media);
  const { width, height } = await sharp(bytes).metadata();
  expect([width, height]).toEqual(stored);
});

test('what an export wrote before it was killed is replaced or removed by the next, half files too', () => {
  const out = makeFolder({ CNAME: 'example.com' });
  const killed = new OutFolder(out.dir);
  for (const name of ['gone', 'half', 'changed']) killed.write(`${name}/index.html`, 'The first text');
  out.write('half/index.html', 'The fi');
  const next = new OutFolder(out.dir);
  expect(next.keep(['changed/index.html'])).toBe(false);
  next.write('changed/index.html', 'The second');
  next.removeTheRest();
  next.saveList();
  expect([fs.readdirSync(out.dir).sort(), String(out.read('changed/index.html')), next.warnings]).toEqual([
    ['.looseleaf-files.json', 'CNAME', 'changed'],
    'The second',
    [],
  ]);
});
