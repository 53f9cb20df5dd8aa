import path from 'node:path';

/** A file of Looseleaf itself. The command says where it is installed; plain Next runs from there. */
export function packagePath(...parts: string[]): string {
  return path.join(process.env.LOOSELEAF_PACKAGE_DIR ?? process.cwd(), ...parts);
}
