import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkTraces } from '@/lib/deploy/pack/check-traces';
import { tracedFiles } from '@/lib/deploy/pack/traced-files';
import { CONFIG_WITH_IMPORTS, STAMP } from '../support/config-with-imports';
import { BLOG, image, makeFolder, md } from '../support/folder';
import { ROOT, run, startProcess } from '../support/server';

const filesIn = (dir) =>
  fs.readdirSync(dir, { recursive: true }).filter((file) => !fs.statSync(path.join(dir, file)).isDirectory());

/** The image's step for the site, with this checkout as the image's program. */
async function pack(siteDir) {
  const target = makeFolder();
  fs.symlinkSync(ROOT, target.path('app'));
  const result = await run([process.execPath, path.join(ROOT, 'dist/pack.js'), 'image', target.dir], {
    cwd: siteDir,
    env: { LOOSELEAF_PACKAGE_DIR: ROOT },
  });
  return { ...result, site: target.path('site') };
}

test("a clone's plain site is packed with its root settings, its media and its config's imports, and without the program", async () => {
  const clone = makeFolder({
    ...CONFIG_WITH_IMPORTS,
    'site.yaml': { protect: { default: 'logged_in', schemes: { open: { public: true } } } },
    'posts/closed.md': md('title: Closed'),
    'posts/open.md': md('title: Open\nprotect: open'),
    'static/logo.png': await image(),
    'assets/a.png': await image(),
    'lib/cli/run-cli.ts': '',
    'docs/manual.md': '# Manual',
    'node_modules/unused/index.js': '',
    '.env': 'AUTH_SECRET=hush',
  });
  const { code, stderr, site } = await pack(clone.dir);
  expect(code, stderr).toBe(0);
  expect(filesIn(site).sort()).toEqual(
    [
      ...Object.keys(CONFIG_WITH_IMPORTS),
      ...['site.yaml', 'posts/closed.md', 'posts/open.md', 'static/logo.png', 'assets/a.png'],
    ].sort(),
  );

  const command = [process.execPath, path.join(ROOT, 'bin/looseleaf.js'), 'start', '--port', '0'];
  const guest = (await startProcess(command, { cwd: site })).client();
  expect([(await guest.get('/blog/closed')).status, (await guest.get('/blog/open')).text]).toEqual([
    302,
    expect.stringContaining(STAMP),
  ]);
});

test("a structured site takes only those of its config's files that are imported, now or later", async () => {
  const { code, stderr, site } = await pack(
    makeFolder({ ...BLOG, ...CONFIG_WITH_IMPORTS, 'plugins/unused.ts': '', 'notes.txt': '' }).dir,
  );
  expect(code, stderr).toBe(0);
  expect(filesIn(site).sort()).toEqual(
    Object.keys({ ...BLOG, ...CONFIG_WITH_IMPORTS })
      .filter((file) => file !== 'plugins/types.ts')
      .sort(),
  );
});

test('a package above the site, or behind a link, is packed, and a file outside it is refused by name', async () => {
  const repository = makeFolder({
    'package.json': '{ "type": "module" }',
    'node_modules/.store/linked/index.js': 'module.exports = {};',
    'good/looseleaf.config.ts': `import addons from 'linked'; export default { addons };`,
    'bad/looseleaf.config.ts': `import addons from '../shared.ts'; export default { addons };`,
    'shared.ts': 'export default {};',
  });
  fs.symlinkSync('.store/linked', repository.path('node_modules/linked'));
  expect(await pack(repository.path('good'))).toMatchObject({ code: 0, stderr: '' });
  expect(await pack(repository.path('bad'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/shared\.ts, which is outside .* Move it inside/),
  });
});

test('packing stops where the config loads a file by a name that cannot be seen', async () => {
  const site = makeFolder({
    ...BLOG,
    'looseleaf.config.ts': `export default await import(Buffer.from('Li94LnRz', 'base64').toString()).then(() => ({}));`,
    'x.ts': '',
  });
  expect(await pack(site.dir)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/opens here, but not from what would be deployed: .*x\.ts/),
  });
});

/** A project with Looseleaf installed, and a build whose two functions each leave out the files named for them. */
function project(files, ...leftOut) {
  const folder = makeFolder({
    'package.json': '{ "dependencies": { "next": "*", "looseleaf": "*" } }',
    ...files,
  });
  for (const part of ['dist', 'package.json'])
    fs.cpSync(path.join(ROOT, part), folder.path(`node_modules/looseleaf/${part}`), { recursive: true });
  for (const name of ['iconv-lite', 'safer-buffer', 'jiti'])
    fs.cpSync(path.join(ROOT, 'node_modules', name), folder.path(`node_modules/${name}`), {
      recursive: true,
    });
  const all = filesIn(folder.dir);
  ['one', 'two'].forEach((name, rank) =>
    folder.write(
      `.next/server/app/${name}.js.nft.json`,
      JSON.stringify({
        files: all.filter((file) => file !== leftOut[rank]).map((file) => `../../../${file}`),
      }),
    ),
  );
  return folder;
}

test("Vercel's build stops where any function lacks a file, and says which rule and setting would change", () => {
  const files = { 'site.yaml': { protect: { default: 'logged_in' } }, 'a.md': md('title: A') };
  checkTraces(project(files).dir);
  expect(() => checkTraces(project(files, null, 'site.yaml').dir)).toThrow(
    /not this site: the setting protect differs;.* the rule of a\.md differs; the file site\.yaml is missing/,
  );
});

test('Next is given a pattern for each whole folder, and one that matches an oddly named file', () => {
  const folder = project({
    ...BLOG,
    'content/collections/blog/a.md': 'A',
    'public/[draft] (1).png': '',
    'public/.DS_Store': '',
    'app/page.tsx': '',
  });
  expect(tracedFiles(folder.dir)).toEqual([
    ...['dist/*.js', 'dist/chunks/**', 'dist/fonts/*', 'prisma/migrations/**', 'package.json'].map(
      (file) => `./node_modules/looseleaf/${file}`,
    ),
    './package.json',
    ...['iconv-lite', 'safer-buffer', 'jiti'].map((name) => `./node_modules/${name}/**`),
    './content/**',
    './public/?draft? ?1?.png',
  ]);
});
