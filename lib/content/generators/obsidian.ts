import { warningAt } from '@/lib/text/problem';
import { asBoolean, asText, asTextList, type Value, type ValueMap } from '@/lib/text/values';
import { isDated } from './dates';
import { rankOf } from './outlines';
import { isWithin, lastSegment, toAddress, toFolder, withoutExtension } from './paths';
import { slugifiedAddress } from './plans';
import type { Adapter, Plan, Project, Source } from './project';
import { toRegExp } from './project-files';

const HOME = /^(index|home|readme|welcome)\.md$/i;

export const obsidian: Adapter = {
  title: 'Obsidian',
  detect: (files) => files.first('.obsidian/app.json') ?? files.find(/^\.obsidian\//),
  read(files, marker): Project {
    const [config, templates, daily, publish] = ['app', 'templates', 'daily-notes', 'publish'].map((name) =>
      files.settings(`.obsidian/${name}.json`),
    ) as [ValueMap, ValueMap, ValueMap, ValueMap];
    const isIn = (path: string, folders: Value | undefined): boolean =>
      asTextList(folders).some(
        (folder) => toFolder(folder, '') !== '' && isWithin(path, toFolder(folder, '').slice(0, -1)),
      );
    const patterns = asTextList(config.userignorefilters).flatMap((filter) =>
      /^\/.+\/$/.test(filter) ? toRegExp(filter.slice(1, -1), 'Excluded files', marker) : [],
    );
    const notes = files.markdownBelow('');
    const home = ['index', 'home', 'welcome', 'readme'].flatMap(
      (name) => notes.find((path) => HOME.test(path) && path.toLowerCase().startsWith(name)) ?? [],
    )[0];
    const isChosen = (data: ValueMap = {}): boolean => asBoolean(data.publish ?? data['dg-publish']) === true;
    const chosen = notes.filter((path) => isChosen(files.peek(path)?.data));

    function plan({ path, data }: Source): Plan | string {
      const isOffered =
        !isIn(path, publish.excluded) &&
        (asTextList(publish.included).length === 0 || isIn(path, publish.included));
      if (!isOffered && !isChosen(data)) return "Obsidian Publish's settings leave its folder out";
      const treePath = path === home ? '' : withoutExtension(path);
      const isPost =
        !isIn(path, daily.folder) && !/^\d{4}-\d\d-\d\d$/.test(lastSegment(treePath)) && isDated(path, data);
      const stated = asText(data.permalink);
      return {
        address: stated ? toAddress(stated) : isPost ? null : slugifiedAddress(treePath),
        alsoAt: [withoutExtension(path), withoutExtension(path).replaceAll(' ', '+')].map((address) =>
          toAddress(address),
        ),
        ...{ treePath, group: '', isPage: !isPost, rank: rankOf(data) },
        // A note is known by its file's name, whatever its first heading is.
        defaults: {
          title: path === home ? 'Home' : lastSegment(treePath).replace(/^\d{4}-\d\d-\d\d[-_. ]+(?=.)/, ''),
        },
        keys: Object.fromEntries(
          ['tags', 'categories', 'author', 'authors'].flatMap((key) =>
            JSON.stringify(data[key] ?? '').includes('[[')
              ? [[key, asTextList([data[key] ?? ''].flat(3)).map(withoutBrackets)]]
              : [],
          ),
        ),
      };
    }

    return {
      ...{ root: '', config, plan, settingsFile: marker, site: {}, postFolder: '', variant: home },
      excludes(path) {
        if (isIn(path, templates.folder) || path === `${asText(daily.template)}.md`)
          return 'it is a template';
        if (path.endsWith('.excalidraw.md')) return 'it is a drawing';
        const isFiltered =
          isIn(path, config.userignorefilters) || patterns.some((pattern) => pattern.test(path));
        return isFiltered ? 'the vault lists it under "Excluded files"' : null;
      },
      mediaFolders: [toFolder(config.attachmentfolderpath, '')],
      manuals: [{ title: null, folder: '', outline: null }],
      notCarried: ['its plugins, bases and canvases'],
      warnings: chosen
        .slice(0, chosen.length < notes.length && !publish.included ? 1 : 0)
        .map((path) =>
          warningAt(
            path,
            1,
            'This note says "publish: true", but notes that say nothing are public too. Give those "publish: false", or name them under "ignore" in site.yaml.',
          ),
        ),
    };
  },
};

function withoutBrackets(text: string): string {
  return text.replace(/\[\[(?:[^\]|]*\|)?([^\]]*)\]\]/g, '$1');
}
