import type { ContentIndex } from '../content-index';
import { oldBasePath, oldOrigin } from './project-settings';

/** What was recognised and what could not be carried over, as sentences for the site's owner. */
export function describeProject({ generator, entries, languages, settings }: ContentIndex): string[] {
  if (!generator) return [];
  const { title, settingsFile, site, notCarried = [], manuals = [], menu, taxonomies = [] } = generator;
  const recognised = `Recognised a project for ${title} by ${settingsFile}.`;
  if (generator.fault) return [`${recognised} Its settings cannot be read.`];
  const pages = entries.filter(({ placing }) => placing?.isPage).length;
  const read = Object.entries({
    title: site.title,
    description: site.description,
    language: site.locale && languages.length === 1,
    [`${languages.length} languages`]: languages.length > 1,
    'time zone': site.timezone,
    addresses: settings.route === undefined,
    taxonomies: taxonomies.some((name) => name !== 'tags' && name !== 'categories'),
    menu: (generator.languages?.[0]?.menu ?? menu)?.length,
    sidebar: manuals.length,
  }).flatMap(([name, isRead]) => (isRead ? name : []));
  const [origin, basePath] = [oldOrigin(generator), oldBasePath(generator)];
  return [
    `${recognised} Posts: ${entries.length - pages}. Pages: ${pages}.`,
    read.length > 0 && `Carried over: ${read.join(', ')}.`,
    notCarried.length > 0 && `Not carried over: ${notCarried.join(', ')}.`,
    origin &&
      !settings.url &&
      `Feeds and email link to ${origin}, unless "url" in site.yaml or LOOSELEAF_URL names another address.`,
    basePath !== '/' &&
      `The old site was below ${basePath}. It is served from /, and addresses that start that way redirect.`,
  ].filter((line) => typeof line === 'string');
}
