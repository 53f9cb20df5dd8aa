import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { stringify } from 'yaml';
import { onCleanup } from './cleanup';

/** A temporary folder. A value that is neither text nor bytes is written as YAML. */
export function makeFolder(files = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-test-')));
  onCleanup(() => fs.rmSync(dir, { recursive: true, force: true }));
  const folder = {
    dir,
    path: (file) => path.join(dir, file),
    read: (file) => fs.readFileSync(folder.path(file)),
    remove: (file) => fs.rmSync(folder.path(file), { recursive: true }),
    rename: (from, to) => fs.renameSync(folder.path(from), folder.path(to)),
    write(file, content) {
      fs.mkdirSync(path.dirname(folder.path(file)), { recursive: true });
      fs.writeFileSync(
        folder.path(file),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : stringify(content),
      );
    },
  };
  for (const [file, content] of Object.entries(files)) folder.write(file, content);
  return folder;
}

export function md(keys, body = 'Some text.') {
  return `---\n${typeof keys === 'string' ? `${keys}\n` : stringify(keys)}---\n${body}\n`;
}

export function image(width = 40, height = 30, format = 'png') {
  return sharp({ create: { width, height, channels: 3, background: '#c2512a' } })
    .toFormat(format)
    .toBuffer();
}

export const BLOG = {
  'content/collections/blog.yaml': {
    route: '/blog/{slug}',
    date: true,
    date_behavior: { future: 'private' },
  },
};
export const PAGES = {
  'content/collections/pages.yaml': { route: '{parent_uri}/{slug}', structure: { root: true } },
};
