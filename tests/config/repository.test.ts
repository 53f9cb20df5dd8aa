import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { makeFolder } from '../support/folder';
import { ROOT } from '../support/server';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

test('the scripts keep their line feeds in a checkout that asks for CRLF', () => {
  const files = ['bin/assemble-image.sh', '.ci/run', 'bin/looseleaf.js'];
  const folder = makeFolder(
    Object.fromEntries(['.gitattributes', ...files].map((file) => [file, read(file)])),
  );
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: folder.dir, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git('checkout-index', '--all', '--prefix=checkout/');
  expect(files.filter((file) => folder.read(`checkout/${file}`).includes('\r'))).toEqual([]);
});

test('Meilisearch is pinned to a patch, and upgrades its volume when the pin moves', () => {
  expect(parse(read('compose.yaml')).services.meilisearch).toMatchObject({
    image: expect.stringMatching(/:v\d+\.\d+\.\d+$/),
    environment: { MEILI_UPGRADE_DB: 'true' },
  });
});

test("a site's folders called dist or generated are committed, and ours are not", () => {
  const files = ['content/dist/a.md', 'content/generated/a.md', 'dist/cli.js', 'lib/db/generated/client.ts'];
  const folder = makeFolder({
    '.gitignore': read('.gitignore'),
    ...Object.fromEntries(files.map((file) => [file, ''])),
  });
  execFileSync('git', ['init'], { cwd: folder.dir, stdio: 'pipe' });
  const ignored = execFileSync('git', ['check-ignore', ...files], { cwd: folder.dir, encoding: 'utf8' });
  expect(ignored.trim().split('\n')).toEqual(files.slice(2));
});
