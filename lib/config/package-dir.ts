import path from 'node:path';

/** Where a Next project keeps the theme with its own copies, built for plain HTML. */
export const OWN_PLAIN_THEME = 'node_modules/.looseleaf/plain-html.mjs';

/** A file of Looseleaf itself. The command or `withLooseleaf` says where it is installed; a clone runs from there. */
export function packagePath(...parts: string[]): string {
  return path.join(/* turbopackIgnore: true */ process.env.LOOSELEAF_PACKAGE_DIR ?? process.cwd(), ...parts);
}

/** A file of the Next app that serves the site: a project of its own, or else the one that Looseleaf comes with. */
export function appPath(...parts: string[]): string {
  return path.join(/* turbopackIgnore: true */ process.env.LOOSELEAF_APP_DIR ?? packagePath(), ...parts);
}
