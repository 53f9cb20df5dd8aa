import type { Settings } from '@/lib/config/settings';
import { compareCodePoints } from '@/lib/text/group-by';
import { sha256 } from '@/lib/text/hash';
import type { ValueMap } from '@/lib/text/values';
import type { SiteFile } from '../files/site-folder';
import type { EntryFormats } from '../formats/format-drivers';
import { astro } from './astro';
import { DATA_FILE, nestDataFiles } from './data-files';
import { docusaurus } from './docusaurus';
import { eleventy } from './eleventy';
import type { Generator, GeneratorName } from './generator';
import { hugo } from './hugo';
import { jekyll } from './jekyll';
import { mkdocs } from './mkdocs';
import { next } from './next';
import { obsidian } from './obsidian';
import type { Adapter, Project } from './project';
import { ProjectFault, ProjectFiles, textOfFile } from './project-files';
import { vitepress } from './vitepress';
import { zola } from './zola';

/** The first that knows the folder has it. Those whose marks other projects share come last. */
const ADAPTERS: [GeneratorName, Adapter][] = [
  ['mkdocs', mkdocs],
  ['docusaurus', docusaurus],
  ['vitepress', vitepress],
  ['astro', astro],
  ['eleventy', eleventy],
  ['zola', zola],
  ['hugo', hugo],
  ['jekyll', jekyll],
  ['next', next],
  ['obsidian', obsidian],
];

const UNTIL_MENDED =
  'It may keep pages back, so until then its last good settings are used, or with none, nothing is served.';

/** The tool that a plain folder was written for. Its settings are read as data, and none of its code is run. */
export function recognise(
  all: ReadonlyMap<string, SiteFile>,
  formats: EntryFormats,
  settings: Settings,
): Generator | null {
  const paths = [...all.keys()].sort(compareCodePoints);
  const wanted = ADAPTERS.filter(([name]) => settings.generator === 'auto' || settings.generator === name);
  for (const [name, adapter] of wanted) {
    const files = new ProjectFiles(all, paths, formats);
    const identity = { name, title: adapter.title, ownSettings: settings };
    try {
      const marker = adapter.detect(files);
      if (marker === null) continue;
      files.settingsText(marker);
      return complete(adapter.read(files, marker), files, { ...identity, fault: null });
    } catch (error) {
      if (!(error instanceof ProjectFault)) throw error;
      const fault = { ...error.problem, message: `${error.message} ${UNTIL_MENDED}` };
      return complete(closedProject(fault.file), files, { ...identity, fault });
    }
  }
  return null;
}

function closedProject(settingsFile: string): Project {
  return {
    ...{ root: '', settingsFile, config: {}, site: {}, postFolder: '' },
    excludes: () => `${settingsFile} cannot be read`,
    plan: () => null,
    hidesMedia: () => true,
  };
}

function complete(
  project: Project,
  files: ProjectFiles,
  identity: Pick<Generator, 'name' | 'title' | 'ownSettings' | 'fault'>,
): Generator {
  const { dataFolder, includesFolder } = project;
  const filesIn = (folder: string | undefined, pattern = /./): SiteFile[] =>
    (folder ? files.below(folder) : []).flatMap((path) => (pattern.test(path) && files.use(path)) || []);
  const dataFiles = filesIn(dataFolder, DATA_FILE);
  const includes = new Map(
    filesIn(includesFolder).map((file) => [file.path.slice(includesFolder?.length), file]),
  );
  const stamps = [...files.sources.values()].map(({ path, stamp }) => path + stamp);
  const inUse = [...files.settingsFiles].filter((path) => path !== identity.fault?.file);
  let data: ValueMap | undefined;
  return {
    ...project,
    ...identity,
    get data(): ValueMap {
      return (data ??= nestDataFiles(dataFiles, dataFolder ?? '', textOfFile));
    },
    includes,
    sources: files.sources,
    settingsInUse: new Map(inUse.map((path) => [path, sha256(files.text(path))])),
    key: sha256(identity.name, project.variant ?? '', identity.ownSettings.include.join(), stamps.join()),
  };
}
