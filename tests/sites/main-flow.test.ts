import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openPage } from '../browser/browser';
import { makeFolder } from '../support/folder';
import { PASSWORD, serve } from '../support/server';
import { SITES } from './real-sites';

const BLOG = path.join(SITES, 'rust-blog');

test.skipIf(!fs.existsSync(BLOG))(
  'on the Rust blog a visitor reads, logs in to a gated post and comments, and a rename loses none of it',
  async () => {
    const folder = makeFolder();
    fs.cpSync(BLOG, folder.dir, { recursive: true });
    folder.write(
      'Cargo.md',
      folder.read('Cargo.md').toString().replace('+++\n', '+++\nprotect = "logged_in"\n'),
    );
    const server = await serve(folder.dir);
    await server.member('reader@example.com', '--name', 'Reader', '--verified');
    const { url, title } = JSON.parse(await server.cli(['entries', 'list', '--json'])).find(
      ({ file }) => file === 'Cargo.md',
    );

    const page = await openPage(server.origin);
    await page.goto('/');
    const newest = await page.locator('main article a').first().innerText();
    await page.go('link', newest);
    expect(await page.heading()).toBe(newest);

    await page.goto(url);
    await page.enter({ Email: 'reader@example.com', Password: PASSWORD });
    await page.go('button', 'Log in');
    expect(await page.heading()).toBe(title);
    await page.enter({ 'Your comment': 'Read at last' });
    await page.go('button', 'Post comment');

    folder.rename('Cargo.md', 'cargo-pillars.md');
    await page.reload();
    expect(await page.locator('#comments .prose').innerText()).toBe('Read at last');
    expect((await server.get(url)).location).toMatch(/^\/login/);
  },
  180_000,
);
