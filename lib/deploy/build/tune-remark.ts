import fs from 'node:fs/promises';
import type { Plugin } from 'esbuild';

/** Two lines of remark's packages that cost a quarter of a rendering on Node 20. Neither change alters a result. */
const CHANGES = [
  {
    // A copy of this context is made for each token. V8 makes a new hidden class whenever a copy gains a key.
    file: /mdast-util-from-markdown[\\/]lib[\\/]index\.js$/,
    from: 'stack: [tree],',
    to: 'stack: [tree], sliceSerialize: undefined,',
  },
  {
    // This names a function for each node, for the sake of stack traces.
    file: /unist-util-visit-parents[\\/]lib[\\/]index\.js$/,
    from: "if (typeof value.type === 'string') {",
    to: 'if (false) {',
  },
];

export const tuneRemark: Plugin = {
  name: 'tune-remark',
  setup(build): void {
    for (const { file, from, to } of CHANGES) {
      build.onLoad({ filter: file }, async ({ path }) => {
        const source = await fs.readFile(path, 'utf8');
        if (source.split(from).length === 2) return { contents: source.replace(from, to) };
        return {
          warnings: [{ text: `${path} has changed, and is bundled as it is. Revise tune-remark.ts.` }],
        };
      });
    }
  },
};
