import fs from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

/** The types of `import … from 'looseleaf'`, in one file. Only a package needs them. */
export function bundleTypes(): void {
  const entry = { filePath: 'lib/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
  fs.writeFileSync(
    'dist/index.d.ts',
    generateDtsBundle([entry], { preferredConfigPath: 'tsconfig.json' }).join(''),
  );
}
