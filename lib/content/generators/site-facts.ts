import { asMap, asNumber, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { readOutline } from './outlines';
import type { OutlineItem, Project } from './project';
import type { ProjectFiles } from './project-files';
import { findScript, Script } from './script';

/** What the first of these files that is there exports, or holds as JSON or YAML. */
export function exportsOf(files: ProjectFiles, ...stems: string[]): ValueMap {
  const script = findScript(files, ...stems);
  if (!script)
    return {
      default: files.data(
        files.first(...stems.flatMap((stem) => ['json', 'yaml', 'yml'].map((end) => `${stem}.${end}`))),
      ),
    };
  const module = new Script(files, script, false);
  return Object.fromEntries(module.exportNames.map((name) => [name, module.exported(name)]));
}

/** A site's name and the like, as starters keep them: in one object, or in constants such as `SITE_TITLE`. */
export function siteFactsIn(exported: ValueMap): Project['site'] {
  const objects = Object.values(exported).flatMap((value) => [asMap(value).site, value].filter(isMap));
  const keys = Object.fromEntries(
    Object.entries({
      ...objects.find((object) => object.title ?? object.TITLE ?? object.name),
      ...exported,
    }).map(([key, value]) => [key.toLowerCase().replace(/^site_?(?=.)|_/g, ''), value]),
  );
  return {
    title: asText(keys.title ?? keys.name),
    description: asText(keys.description ?? keys.desc ?? keys.subtitle),
    url: asText(keys.url ?? keys.website),
    locale: asText(keys.locale ?? keys.language ?? keys.lang),
    timezone: asText(keys.timezone),
    perPage: asNumber(keys.postperpage ?? keys.postsperpage),
  };
}

export function menuIn(exported: ValueMap): OutlineItem[] {
  const isMenu = ([name, value]: [string, Value]): boolean =>
    /^default$|menu|nav/i.test(name) && Array.isArray(value);
  return readOutline(Object.entries(exported).find(isMenu)?.[1]);
}
