import { DEFAULT_SETTINGS, parseSettings, type Settings } from '@/lib/config/settings';
import { sha256 } from '@/lib/text/hash';
import { errorAt, SourceError, type Problem } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import type { ConfigFiles } from './config-files';
import type { Layout } from './files/layout';
import type { SiteFile } from './files/site-folder';
import { unknownRouteVariable } from './routes/route-pattern';

export type SettingsResult =
  { ok: true; settings: Settings; file: string | null; stated: ValueMap } | { ok: false; problem: Problem };

const PLAIN_ROUTE_VARIABLES = [
  'slug',
  'title',
  'id',
  'year',
  'month',
  'day',
  'date',
  'folder',
  'filename',
  'category',
  'categories',
];

export function isSettingsFile(file: string): boolean {
  return /^(content\/)?site\.ya?ml$/i.test(file);
}

/** A hash of the settings that keep anything from anyone. Null where they are all at their defaults. */
export function whatSettingsClose(settings: Settings): string | null {
  const closing = ({ protect, ignore, generator, keys, members, comments }: Settings): string =>
    JSON.stringify([protect, ignore, generator === 'none' ? 'auto' : generator, keys, members, comments]);
  return closing(settings) === closing(DEFAULT_SETTINGS) ? null : sha256(closing(settings));
}

export function readSettings(configs: ConfigFiles, layout: Layout, files: SiteFile[]): SettingsResult {
  const [name, otherPlace] = layout === 'structured' ? ['content/site', 'site'] : ['site', 'content/site'];
  const config = configs.read(name) ?? configs.read(otherPlace);
  for (const { path: file } of files) {
    if (config && isSettingsFile(file) && file !== config.file)
      configs.warn(
        { file, lines: {} },
        '',
        `This is not read, because ${config.file} is. Move its settings there.`,
      );
  }
  if (!config) return { ok: true, settings: DEFAULT_SETTINGS, file: null, stated: {} };
  const unreadable = configs.problems.find(
    ({ file, severity }) => file === config.file && severity === 'error',
  );
  if (unreadable) return { ok: false, problem: unreadable };
  try {
    const settings = parseSettings(config);
    const routeFault = settings.route && routeProblem(settings.route, layout);
    if (routeFault) throw new SourceError(routeFault, config.lines.route);
    // A plain folder that was copied into content/ names its files from there.
    if (layout === 'plain' && config.file.includes('/'))
      settings.ignore = settings.ignore.flatMap((pattern) => [pattern, `content/${pattern}`]);
    return { ok: true, settings, file: config.file, stated: config.data };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const problem = errorAt(config.file, error.line, error.message);
    configs.problems.push(problem);
    return { ok: false, problem };
  }
}

function routeProblem(route: string, layout: Layout): string | null {
  if (layout === 'structured') return '"route" is for a plain folder. Move it into the file of a collection.';
  if (!/[{:]/.test(route))
    return '"route" would give every post one address. Add a variable, as in /posts/{slug}.';
  const unknown = unknownRouteVariable(route, PLAIN_ROUTE_VARIABLES);
  return unknown && `"route" names "${unknown}", which is not one of: ${PLAIN_ROUTE_VARIABLES.join(', ')}.`;
}
