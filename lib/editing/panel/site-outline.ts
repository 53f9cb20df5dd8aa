import type { StaffProfile } from '@/lib/accounts/staff/roles';
import { lookOf, type Look } from '@/lib/config/look';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import type { Layout } from '@/lib/content/files/layout';
import { titleFromSlug } from '@/lib/text/slug';
import type { ValueMap } from '@/lib/text/values';
import type { AdminContext } from './admin-context';

export interface Named {
  handle: string;
  title: string;
}

/** What every screen of the control panel needs to know. */
export interface SiteOutline {
  staff: StaffProfile;
  title: string;
  timezone: string;
  locale: string;
  layout: Layout;
  look: Look;
  canSendMail: boolean;
  uploadMegabytes: number;
  /** The longest side of a picture that the server keeps. */
  pictureSide: number;
  languages: Named[];
  collections: (Named & {
    isDated: boolean;
    hasTree: boolean;
    languages: string[];
    blueprints: (Named & { isHidden: boolean })[];
  })[];
  taxonomies: (Named & { blueprints: Named[] })[];
  navigations: Named[];
  globals: Named[];
  forms: Named[];
  /** The settings that each takes, as a blueprint describes fields. */
  dictionaries: Record<string, Record<string, ValueMap>>;
  /** The collections whose entries are mailed. */
  newsletter: string[];
  containers: string[];
}

export function siteOutline({
  view: { index, settings, code },
  staff,
  context,
  site,
}: AdminContext): SiteOutline {
  const named = ({ handle, title }: Named): Named => ({ handle, title });
  return {
    staff,
    title: context.sender.siteTitle,
    timezone: settings.timezone,
    locale: index.languages[0].locale,
    layout: index.layout,
    look: lookOf(settings.theme),
    canSendMail: context.canSendMail,
    // Vercel takes no request of more than 4.5 MB.
    uploadMegabytes: Math.min(settings.media.max_megabytes, site.environment.isVercel ? 4 : Infinity),
    pictureSide: Math.max(settings.media.max_width, settings.media.max_height),
    languages: index.languages.map(({ handle, name }) => ({ handle, title: name })),
    collections: [...index.collections.values()].map(({ handle, title, isDated, structure, languages }) => ({
      ...{ handle, title, isDated, languages, hasTree: structure !== null },
      blueprints: blueprintsIn(index.blueprints, `collections/${handle}`).map((blueprint) => ({
        ...named(blueprint),
        isHidden: blueprint.isHidden,
      })),
    })),
    taxonomies: [...index.taxonomies.values()].map((taxonomy) => ({
      ...named(taxonomy),
      blueprints: blueprintsIn(index.blueprints, `taxonomies/${taxonomy.handle}`).map(named),
    })),
    navigations: [...index.navigations.values()].map(named),
    globals: index.globals.map(({ handle }) => ({ handle, title: titleFromSlug(handle) })),
    forms: [...index.forms.values()].map(named),
    dictionaries: {
      countries: {
        region: { type: 'select', options: ['Africa', 'Americas', 'Asia', 'Europe', 'Oceania'] },
        emojis: { type: 'toggle', default: true },
      },
      currencies: {},
      timezones: {},
      file: {
        filename: { type: 'select', options: [...index.dictionaryFiles.keys()] },
        label: { placeholder: 'label' },
        value: { placeholder: 'value' },
      },
      ...Object.fromEntries(
        Object.entries(code.dictionaries ?? {}).map(([name, { fields = {} }]) => [name, fields]),
      ),
    },
    newsletter: settings.newsletter.collections,
    containers: index.media.containerHandles,
  };
}
