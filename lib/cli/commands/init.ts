import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { errorCode, UserError } from '@/lib/config/user-error';
import { MERGED_FILES, starterProject } from '@/lib/next/project/starter-project';
import { titleFromSlug } from '@/lib/text/slug';
import { environmentOf } from '../environment-of';
import { starterSite } from '../starter-site';

/** What a folder may already hold and still count as empty. */
const HARMLESS = /^(\..*|node_modules|package(-lock)?\.json|readme(\.\w+)?|licen[cs]e(\.\w+)?|.*\.tgz)$/i;

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a new site')
    .argument('[dir]', 'a new or empty folder')
    .option('--app', 'make it a Next project, for pages and templates of your own')
    .action((dir: string | undefined, { app }: { app?: boolean }, command: Command) => {
      const { siteDir } = environmentOf(command, dir);
      try {
        if (app) writeProject(siteDir);
        else writeSite(siteDir);
      } catch (error) {
        if (!errorCode(error)) throw error;
        throw new UserError(
          `Cannot write a site into ${siteDir} (${errorCode(error)}). Name a folder that you can write to.`,
        );
      }
      console.log(
        app
          ? `Wrote a Next project into ${siteDir}. There, run "npm install" and then "npm run dev".`
          : `Wrote a new site into ${siteDir}. Serve it with: npx looseleaf start ${dir ?? siteDir}`,
      );
    });
}

function writeSite(siteDir: string): void {
  const present = firstFileIn(siteDir);
  if (present)
    throw new UserError(
      `${siteDir} already holds ${present}. Name a new folder, or serve this one as it is with "looseleaf start".`,
    );
  writeFiles(path.join(siteDir, 'content'), starterSite(titleFromSlug(path.basename(siteDir))));
}

/** A folder that already holds a site keeps it, and gains only the app. */
function writeProject(siteDir: string): void {
  const files = starterProject(siteDir);
  const taken = [
    'app',
    'src/app',
    'pages/_app.tsx',
    'next.config.js',
    'next.config.mjs',
    ...Object.keys(files),
  ].find((name) => !MERGED_FILES.includes(name) && fs.existsSync(path.join(siteDir, name)));
  if (taken)
    throw new UserError(
      `${siteDir} already holds ${taken}. Name a new folder. To add Looseleaf to a Next app that you have, see docs/next.md.`,
    );
  if (!firstFileIn(siteDir)) writeSite(siteDir);
  writeFiles(siteDir, files);
}

function firstFileIn(dir: string): string | undefined {
  return fs.existsSync(dir) ? fs.readdirSync(dir).find((name) => !HARMLESS.test(name)) : undefined;
}

function writeFiles(dir: string, files: Record<string, string>): void {
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text, { flag: MERGED_FILES.includes(file) ? 'w' : 'wx' });
  }
}
