#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Looseleaf needs Node 20.19 or later, and this is ${process.version}. Upgrade Node.`);
  process.exit(1);
}

const packageDir = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
process.env.LOOSELEAF_PACKAGE_DIR = packageDir;

/** @param {string} file */
const load = (file) => import(pathToFileURL(path.join(packageDir, file)).href);

// Only a checkout has this file; the package comes built.
if (fs.existsSync(path.join(packageDir, 'bin/keep-built.js'))) {
  const { keepBuilt } = await load('bin/keep-built.js');
  keepBuilt(
    ['start', 'export'].some((name) => process.argv.includes(name)) ? ['command', 'app'] : ['command'],
  );
}

const { runCli } = await load('dist/cli.js');
await runCli(process.argv.slice(2));
