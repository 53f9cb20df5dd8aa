import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { editFile, parseFile } from '@/lib/content/edit/edit-file';
import { SITES } from './real-sites';

test.runIf(fs.existsSync(SITES))(
  'in every real file, no edit changes no byte and a new title changes only that value',
  () => {
    const files = fs.readdirSync(SITES, { recursive: true }).filter((file) => /\.(md|yaml)$/.test(file));
    expect(files.length).toBeGreaterThan(750);
    for (const file of files) {
      const bytes = fs.readFileSync(path.join(SITES, file));
      // Front matter in JavaScript is read where it is plain data, and never edited.
      if (bytes.toString().startsWith('---js')) continue;
      const kind = {
        extension: path.extname(file),
        layout: /^(cactus|rust-blog)/.test(file) ? 'plain' : 'structured',
      };
      const { data, body, lines } = parseFile(bytes, kind);
      expect(editFile(bytes, kind, { values: data, ...(body && { body }) }).equals(bytes), file).toBe(true);
      if (!('title' in data)) continue;
      const expected = bytes.toString().split('\n');
      expected[lines.title - 1] = expected[lines.title - 1].replace(
        /^(title\s*[:=]\s*)(["']?).*?\2(\s*)$/,
        '$1$2Renamed$2$3',
      );
      expect(editFile(bytes, kind, { values: { ...data, title: 'Renamed' } }).toString(), file).toBe(
        expected.join('\n'),
      );
    }
  },
);
