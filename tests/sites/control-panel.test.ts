import fs from 'node:fs';
import path from 'node:path';
import { getSchema } from '@tiptap/core';
import { expect, test } from 'vitest';
import { extensionsFor } from '@/components/fields/rich/extensions';
import { markdownCodec } from '@/components/fields/rich/markdown-codec';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { bytesWith } from '@/lib/editing/publishing/save-entry';
import { openSite } from '../support/site';
import { SITES } from './real-sites';

const sites = fs.existsSync(SITES)
  ? fs.readdirSync(SITES).filter((name) => fs.statSync(path.join(SITES, name)).isDirectory())
  : [];
const schema = getSchema(extensionsFor('markdown'));

test.runIf(sites.length > 0)(
  'every real entry goes through the editor and rich mode with no byte changed',
  { timeout: 240_000 },
  async () => {
    for (const name of sites) {
      const { site, folder } = await openSite(
        Object.fromEntries(
          fs
            .readdirSync(path.join(SITES, name), { recursive: true })
            .filter((file) => /\.(md|ya?ml)$/.test(file))
            .map((file) => [file, fs.readFileSync(path.join(SITES, name, file))]),
        ),
      );
      expect(site.index.entries.length).toBeGreaterThan(0);
      for (const { id, file } of site.index.entries) {
        const state = await editorState(site, id);
        const values = JSON.parse(JSON.stringify(state.values));
        if (typeof values.content === 'string') {
          const { blocks, write } = markdownCodec(false)(values.content, schema);
          values.content = write(blocks);
        }
        expect(bytesWith(site, state, values).equals(folder.read(file)), file).toBe(true);
      }
    }
  },
);
