import { asMap, asText, asTextList } from '@/lib/text/values';
import { isDated } from './dates';
import { oldAddress, oldList } from './old-addresses';
import { globMatcher, toAddress, toFolder, treePathOf, UNDERSCORED, withoutExtension } from './paths';
import type { Adapter, Plan, Project, Source } from './project';
import type { ProjectFiles } from './project-files';
import { findScript, Script, spelledOut } from './script';
import { exportsOf, menuIn, siteFactsIn } from './site-facts';

const POSTS = /^(posts?|blog|articles|writing)$/;
/** Where starters keep their posts. */
const POST_FOLDER = /^((?:src\/|app\/(?:blog\/)?)?(?:data\/|content\/)?_?(posts|blog|articles))\/.*\.mdx?$/;
/** Markdown that Next itself serves. */
const ROUTED = /^(?:src\/)?(?:app\/((?:.*\/)?)page|pages\/(.*))\.mdx?$/;
const ENTRY_ROUTE = /^(?:src\/)?(?:app|pages)\/(.*?)\/?\[+(?:\.\.\.)?(?:slug|id)\]+(?:\/page)?\.[jt]sx?$/;
const SITE_FILES = [
  'data/siteMetadata',
  'config/site',
  'src/config/site',
  'site.config',
  'lib/constants',
  'src/lib/constants',
];

export const next: Adapter = {
  title: 'Next.js',
  detect(files) {
    const contentlayer = findScript(files, 'contentlayer.config');
    const marker = findScript(files, 'next.config');
    if (contentlayer ?? !marker) return contentlayer;
    // An app that was made for Looseleaf has no older addresses to keep.
    const isOurs = /looseleaf/i.test(files.template(marker)) && !findScript(files, 'data/siteMetadata');
    return !isOurs && (files.find(POST_FOLDER) ?? files.find(ROUTED)) ? marker : null;
  },
  read(files, marker): Project {
    const { root, holds } = marker.startsWith('contentlayer')
      ? readContentlayer(files, marker)
      : findPosts(files);
    const routes = files.paths.flatMap(
      (path) => ENTRY_ROUTE.exec(path)?.[1]?.replace(/\([^/]*\)\/?/g, '') ?? [],
    );
    const postRoute = routes.find((route) => POSTS.test(route));
    const folders = files
      .markdownBelow(root)
      .filter(holds)
      .map((path) => path.slice(root.length).split('/')[0] ?? '');
    const postFolder = folders.find((name) => POSTS.test(name.replace(/^_/, ''))) ?? 'blog';
    const list = postRoute ?? postFolder.replace(/^_/, '');
    return {
      ...{ root, settingsFile: marker, postFolder: `${root}${postFolder}/` },
      config: asMap(exportsOf(files, ...SITE_FILES).default),
      site: siteFactsIn(exportsOf(files, ...SITE_FILES)),
      menu: menuIn(exportsOf(files, 'data/headerNavLinks')),
      excludes(path) {
        if (holds(path))
          return /^authors\/(?!default\.)/.test(path.slice(root.length))
            ? 'it only describes an author'
            : null;
        const routed = ROUTED.exec(path);
        return routed && !UNDERSCORED.test(path) ? null : 'it is outside the folders of posts and pages';
      },
      plan: (source) =>
        holds(source.path) ? planContent(source, root, postFolder, list) : planRouted(source),
      variant: `${root} ${postFolder} ${list}`,
      oldAddresses: [
        ...oldList(list, 'blog'),
        ...oldList('/tags/:term', { taxonomy: 'tags' }),
        oldAddress('/tags/:term/feed.xml', 'feed'),
      ],
      notCarried: ['its layouts, components and the pages written in them'],
    };
  },
};

interface ContentFolder {
  root: string;
  holds: (path: string) => boolean;
}

function readContentlayer(files: ProjectFiles, marker: string): ContentFolder {
  const script = new Script(files, marker);
  const source = asMap(script.calls('makeSource')[0]?.[0]);
  const root = toFolder(spelledOut(source, 'contentDirPath', marker), 'content');
  const patterns = script
    .calls('defineDocumentType')
    .flatMap(([type]) => asTextList(spelledOut(asMap(type), 'filePathPattern', marker)));
  const isWanted = globMatcher(patterns.length > 0 ? patterns : ['**']);
  const isExcluded = globMatcher(asTextList(spelledOut(source, 'contentDirExclude', marker)));
  return {
    root,
    holds: (path) =>
      path.startsWith(root) && isWanted(path.slice(root.length)) && !isExcluded(path.slice(root.length)),
  };
}

/** With no settings that say so, only a folder that is named for posts counts, or all of `content`. */
function findPosts(files: ProjectFiles): ContentFolder {
  const path = files.paths.find((candidate) => POST_FOLDER.test(candidate) && !ROUTED.test(candidate));
  const folder = POST_FOLDER.exec(path ?? '')?.[1] ?? 'content/blog';
  const root = folder.replace(/[^/]*$/, '');
  const inside = root.endsWith('content/') ? root : `${folder}/`;
  return {
    root,
    holds: (file) =>
      file.startsWith(inside) && !ROUTED.test(file) && !UNDERSCORED.test(file.slice(inside.length)),
  };
}

function planContent({ path, data }: Source, root: string, postFolder: string, list: string): Plan {
  const local = withoutExtension(path.slice(root.length)).replace(/(^|\/)index$/, '');
  const [group = '', ...rest] = local.split('/');
  if (local === 'authors/default')
    return {
      address: '/about',
      treePath: 'about',
      group,
      isPage: true,
      defaults: { title: asText(data.name) ?? 'About' },
    };
  if (group === postFolder)
    return { address: toAddress(list, ...rest), treePath: local, group, isPage: false };
  const address = toAddress(group === 'pages' ? rest.join('/') : local);
  return {
    address,
    treePath: treePathOf(`${local}.md`),
    group,
    isPage: group === 'pages' || !isDated(path, data),
  };
}

function planRouted({ path, data }: Source): Plan {
  const [, inApp, inPages = ''] = ROUTED.exec(path) ?? [];
  const address = toAddress((inApp ?? inPages).replace(/\([^/]*\)\//g, '').replace(/(^|\/)index$/, ''));
  const treePath = address.slice(1);
  return { address, treePath, group: 'pages', isPage: !treePath.includes('/') || !isDated(path, data) };
}
