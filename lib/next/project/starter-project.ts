import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';
import { slugify } from '@/lib/text/slug';
import { THEME_TOOLS } from './build-own-theme';

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

const SOURCES: Record<string, string> = {
  'next.config.ts': `import { withLooseleaf } from 'looseleaf/next';

export default withLooseleaf({});
`,
  'proxy.ts': `export { proxy } from 'looseleaf/next/proxy';

// Keep this wide: the media in public/ are protected only where they pass the proxy.
export const config = { matcher: '/((?!_next/static/|_next/image$|_theme/|api/looseleaf/).*)' };
`,
  'app/layout.tsx': `export { SiteLayout as default, siteMetadata as generateMetadata } from 'looseleaf/next';\n`,
  'app/not-found.tsx': `export { NotFoundPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';\n`,
  'app/error.tsx': `'use client';\nexport { ErrorPage as default } from 'looseleaf/next/error';\n`,
  'app/[[...path]]/page.tsx': `// Every address that no page of yours has: the content, the members' pages and the control panel.
export { ContentPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';
`,
  'app/join/page.tsx': `// The paid tiers. Until one has a price, this shows whatever your content has at /join.
export { AccountPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';
`,
  'app/api/looseleaf/[...path]/route.ts': `import { handlers } from 'looseleaf/next';

// Forms, feeds, media and the APIs.
export const { GET, POST, PATCH, DELETE, OPTIONS } = handlers;
`,
  'app/latest/page.tsx': `import { getSite } from 'looseleaf/next';

export const metadata = { title: 'Latest' };

// A page of your own, at /latest. Change it or delete it.
export default async function Latest() {
  const site = await getSite();
  const posts = await site.query().limit(5).get();
  return (
    <div className="prose mx-auto max-w-text">
      <h1>Hello, {site.member?.name ?? 'guest'}</h1>
      <ul>
        {posts.map((post) => (
          <li key={post.id}>
            <a href={post.url ?? undefined}>{post.title}</a>
          </li>
        ))}
      </ul>
    </div>
  );
}
`,
};

/** What these already say is kept. */
export const MERGED_FILES = ['package.json', '.gitignore'];

const IGNORED = [
  'node_modules/',
  '.next/',
  '.looseleaf/',
  '.vercel/',
  '/public/_theme/',
  'next-env.d.ts',
  '*.tsbuildinfo',
  '.env*',
];

const TYPESCRIPT = {
  compilerOptions: {
    ...{
      target: 'ES2022',
      lib: ['dom', 'dom.iterable', 'esnext'],
      module: 'esnext',
      moduleResolution: 'bundler',
    },
    ...{ jsx: 'react-jsx', strict: true, noEmit: true, allowJs: true, skipLibCheck: true, incremental: true },
    ...{ esModuleInterop: true, resolveJsonModule: true, isolatedModules: true },
    plugins: [{ name: 'next' }],
    paths: { '@/*': ['./*'] },
  },
  include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts', '.next/dev/types/**/*.ts'],
  exclude: ['node_modules'],
};

const VERCEL = {
  framework: 'nextjs',
  buildCommand: 'next build && looseleaf vercel',
  crons: [{ path: '/api/cron', schedule: '0 6 * * *' }],
};

/** The files of a new Next project, apart from its content. */
export function starterProject(dir: string): Record<string, string> {
  const ours = JSON.parse(fs.readFileSync(packagePath('package.json'), 'utf8')) as Manifest;
  const versions = (...names: string[]): Record<string, string | undefined> =>
    Object.fromEntries(names.map((name) => [name, ours.dependencies[name] ?? ours.devDependencies[name]]));
  const present = readManifest(dir);
  const manifest = {
    ...{ name: slugify(path.basename(dir)) || 'site', private: true },
    allowScripts: { esbuild: true },
    type: 'module',
    ...present,
    // "npm init" writes this, and Next then refuses the app's imports. With none, .js files are CommonJS as before.
    ...(present.type === 'commonjs' && { type: undefined }),
    scripts: { dev: 'next dev', build: 'next build', start: 'looseleaf start', ...present.scripts },
    dependencies: {
      looseleaf: installedFrom() ?? `^${ours.version}`,
      ...versions('next', 'react', 'react-dom', ...THEME_TOOLS),
      ...present.dependencies,
    },
    devDependencies: { ...versions('@types/node', '@types/react', 'typescript'), ...present.devDependencies },
  };
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const ignoreFile = path.join(dir, '.gitignore');
  const ignored = fs.existsSync(ignoreFile)
    ? fs.readFileSync(ignoreFile, 'utf8').trimEnd().split(/\r?\n/)
    : [];
  return {
    ...SOURCES,
    '.gitignore': `${[...ignored, ...IGNORED.filter((line) => !ignored.includes(line))].join('\n')}\n`,
    'package.json': json(manifest),
    'tsconfig.json': json(TYPESCRIPT),
    'vercel.json': json(VERCEL),
  };
}

/** Where this copy came from, if that was a file or a repository, so that the project installs the same. */
function installedFrom(): string | null {
  const parent = packagePath('..', '..');
  const source =
    path.basename(packagePath('..')) === 'node_modules' && readManifest(parent).dependencies?.looseleaf;
  if (!source || !/[:/]/.test(source)) return null;
  return source.startsWith('file:') ? `file:${path.resolve(parent, source.slice('file:'.length))}` : source;
}

function readManifest(dir: string): Partial<Manifest> & { scripts?: object; type?: string } {
  const file = path.join(dir, 'package.json');
  try {
    return fs.existsSync(file)
      ? (JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Manifest)
      : {};
  } catch (error) {
    throw new UserError(`${file} cannot be read: ${messageOf(error)}. Fix it or remove it.`);
  }
}
