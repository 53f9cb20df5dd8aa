import { DEFAULT_SETTINGS, parseSettings, type Settings } from '@/lib/config/settings';
import { errorAt, SourceError, type Problem } from '@/lib/text/problem';
import type { ConfigFiles } from './config-files';
import type { Layout } from './files/layout';
import { unknownRouteVariable } from './routes/route-pattern';

export type SettingsResult =
  { ok: true; settings: Settings; file: string | null } | { ok: false; problem: Problem };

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

export function readSettings(configs: ConfigFiles, layout: Layout): SettingsResult {
  const [name, wrongPlace] = layout === 'structured' ? ['content/site', 'site'] : ['site', null];
  const config = configs.read(name) ?? (wrongPlace ? configs.read(wrongPlace) : null);
  if (!config) return { ok: true, settings: DEFAULT_SETTINGS, file: null };
  const unreadable = configs.problems.find(
    ({ file, severity }) => file === config.file && severity === 'error',
  );
  if (unreadable) return { ok: false, problem: unreadable };
  try {
    const settings = parseSettings(config);
    const routeFault = settings.route && routeProblem(settings.route, layout);
    if (routeFault) throw new SourceError(routeFault, config.lines.route);
    return { ok: true, settings, file: config.file };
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
