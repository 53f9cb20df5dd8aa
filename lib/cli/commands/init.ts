import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { DateTime } from 'luxon';
import { errorCode, UserError } from '@/lib/config/user-error';
import { sampleText, STARTER_DESCRIPTION, STARTERS } from '@/lib/import/examples/samples';
import { titleFromSlug } from '@/lib/text/slug';
import { environmentOf } from '../environment-of';

/** What a folder may already hold and still count as empty. */
const HARMLESS = /^(\..*|node_modules|package(-lock)?\.json|readme(\.\w+)?|licen[cs]e(\.\w+)?|.*\.tgz)$/i;

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a new site')
    .argument('[dir]', 'a new or empty folder')
    .action((dir: string | undefined, _: object, command: Command) => {
      const { siteDir } = environmentOf(command, dir);
      try {
        const present =
          fs.existsSync(siteDir) && fs.readdirSync(siteDir).find((name) => !HARMLESS.test(name));
        if (present)
          throw new UserError(
            `${siteDir} already holds ${present}. Name a new folder, or serve this one as it is with "looseleaf start".`,
          );
        for (const [file, text] of Object.entries(starterFiles(titleFromSlug(path.basename(siteDir))))) {
          fs.mkdirSync(path.dirname(path.join(siteDir, 'content', file)), { recursive: true });
          fs.writeFileSync(path.join(siteDir, 'content', file), text, { flag: 'wx' });
        }
      } catch (error) {
        if (!errorCode(error)) throw error;
        throw new UserError(
          `Cannot write a site into ${siteDir} (${errorCode(error)}). Name a folder that you can write to.`,
        );
      }
      console.log(`Wrote a new site into ${siteDir}. Serve it with: npx looseleaf start ${dir ?? siteDir}`);
    });
}

function starterFiles(title: string): Record<string, string> {
  const today = DateTime.local();
  const lines = (...text: string[]): string => `${text.join('\n')}\n`;
  const samples = STARTERS.map((sample): [string, string] => [
    `collections/${sample.kind === 'page' ? 'pages/' : `blog/${today.toISODate()}.`}${sample.slug}.md`,
    sampleText(sample, randomUUID()),
  ]);
  return {
    'site.yaml': lines(
      `title: ${JSON.stringify(title)}`,
      `description: ${STARTER_DESCRIPTION}`,
      `timezone: ${today.zone.isValid ? today.zoneName : 'UTC'}`,
      '# url: https://example.com',
    ),
    'collections/blog.yaml': lines(
      'title: Blog',
      'route: /blog/{slug}',
      'date: true',
      'date_behavior:',
      '  future: private',
    ),
    'collections/pages.yaml': lines(
      'title: Pages',
      "route: '{parent_uri}/{slug}'",
      'structure:',
      '  root: true',
    ),
    'collections/pages/home.md': sampleText({ keys: ['title: Home'], paragraphs: [] }, randomUUID()),
    ...Object.fromEntries(samples),
  };
}
