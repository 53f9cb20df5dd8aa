const manifest = (fields) => JSON.stringify({ version: '1.0.0', ...fields });

/** A config that reaches its code in every way that the loader allows. */
export const CONFIG_WITH_IMPORTS = {
  'looseleaf.config.ts': `
    import { defineConfig } from 'looseleaf';
    import type { Nothing } from './plugins/types';
    import { shout } from './plugins/shout.js';
    import words from './plugins/words.json';
    import { mark } from 'site-esm';
    const late: Nothing = await import('./plugins');
    export default defineConfig({
      addons: { later: async () => (await import('./plugins/later.ts')).default },
      markdown: { remark: [() => (tree) => void tree.children.push({ type: 'text', value: shout(words.stamp) + mark + late.text })] },
    });`,
  'plugins/types.ts': 'export type Nothing = any;',
  'plugins/shout.ts': `import upper from 'site-cjs'; export const shout = (text: string): string => upper(text);`,
  'plugins/words.json': '{ "stamp": "stamped" }',
  'plugins/index.ts': `
    import fs from 'node:fs';
    import path from 'node:path';
    export const text: string =
      fs.readFileSync(new URL('./beside.txt', import.meta.url), 'utf8') +
      fs.readFileSync(path.join(process.cwd(), 'data/below.txt'), 'utf8');
    fs.existsSync(path.join(process.cwd(), '.env')) && fs.readFileSync(path.join(process.cwd(), '.env'));`,
  'plugins/later.ts': 'export default true as boolean;',
  'plugins/beside.txt': '-beside',
  'data/below.txt': '-below',
  'node_modules/site-esm/package.json': manifest({ type: 'module', exports: { import: './main.js' } }),
  'node_modules/site-esm/main.js': `export { default as mark } from 'site-inner';`,
  'node_modules/site-inner/package.json': manifest({ main: 'lib/inner.js' }),
  'node_modules/site-inner/lib/inner.js': `module.exports = '-marked';`,
  'node_modules/site-cjs/package.json': manifest({}),
  'node_modules/site-cjs/index.js': 'module.exports = (text) => text.toUpperCase();',
};

/** What that config adds to every text. */
export const STAMP = 'STAMPED-marked-beside-below';
