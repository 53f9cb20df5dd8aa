import { sha256 } from '@/lib/text/hash';
import type { ConfigFiles } from '../config-files';
import type { SiteFile } from '../files/site-folder';
import type { Generator, GeneratorName } from './generator';

const MARKERS: [name: GeneratorName, file: RegExp, root: string][] = [
  ['jekyll', /^_config\.ya?ml$/, ''],
  ['mkdocs', /^mkdocs\.ya?ml$/, 'docs/'],
  ['eleventy', /^(\.eleventy|eleventy\.config)\.[cm]?js$/, ''],
  ['astro', /^astro\.config\.\w+$/, 'src/'],
  ['next', /^(next|contentlayer)\.config\.\w+$/, ''],
  ['hugo', /^(hugo|config)\.(toml|ya?ml)$/, 'content/'],
  ['obsidian', /^\.obsidian\//, ''],
];

export function recognise(files: SiteFile[], configs: ConfigFiles): Generator | null {
  for (const [name, marker, root] of MARKERS) {
    const settings = files.find((file) => marker.test(file.path));
    if (!settings) continue;
    const includes = files.filter((file) => file.path.startsWith('_includes/'));
    return {
      name,
      root,
      settingsFile: settings.path,
      config: configs.read(settings.path.replace(/\.ya?ml$/, ''))?.data ?? {},
      data: {},
      includes: new Map(includes.map((file) => [file.path.slice('_includes/'.length), file])),
      key: sha256(...[settings, ...includes].map((file) => file.path + file.stamp)),
    };
  }
  return null;
}
