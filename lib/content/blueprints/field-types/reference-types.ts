import { asText, asTextList } from '@/lib/text/values';
import { embedUrl } from '../embed-url';
import type { FieldValue, Link } from '../field-value';
import type { FieldType } from './field-type';
import { readTextList, tooMany } from './list-types';
import { readText } from './text-types';

function references(links: (Link | null)[]): FieldValue {
  return { kind: 'references', links: links.filter((found) => found !== null) };
}

export const assets: FieldType<string[]> = {
  read: readTextList,
  validate: (paths, { config }) => tooMany(paths, config.max_files),
  resolve: async (paths, { config }, context) => {
    const found = await Promise.all(paths.map((path) => context.asset(path, asText(config.container))));
    return { kind: 'assets', assets: found.filter((asset) => asset !== null) };
  },
};

export const entries: FieldType<string[]> = {
  read: readTextList,
  validate: (ids, { config }, site) => [
    ...ids.filter((id) => !site.hasEntry(id)).map((id) => `names "${id}", which no entry has as its id`),
    ...tooMany(ids, config.max_items),
  ],
  resolve: async (ids, _, context) => references(await Promise.all(ids.map((id) => context.entry(id)))),
};

export const terms: FieldType<string[]> = {
  read: readTextList,
  validate: (slugs, { config }) => tooMany(slugs, config.max_items),
  resolve: (slugs, { config, handle }, context) =>
    references(
      slugs.map((stored) => {
        const [, taxonomy, slug = stored] = /^(\w+)::(.+)$/.exec(stored) ?? [];
        return context.term(taxonomy ?? asTextList(config.taxonomies ?? config.taxonomy)[0] ?? handle, slug);
      }),
    ),
};

export const users: FieldType<string[]> = {
  read: readTextList,
  validate: (ids, { config }, site) => [
    ...ids.filter((id) => !site.hasUser(id)).map((id) => `names "${id}", which no user has as their id`),
    ...tooMany(ids, config.max_items),
  ],
  resolve: (ids, _, context) => references(ids.map((id) => context.user(id))),
};

export const form: FieldType<string> = {
  read: (value) => readTextList(value)[0] ?? '',
  validate: (handle, _, site) =>
    site.hasForm(handle) ? [] : [`names "${handle}", which is not a form of this site`],
  resolve: async (handle, _, context) => {
    const found = await context.form(handle);
    return found && { kind: 'form', form: found };
  },
};

function addressType(kind: 'link' | 'video'): FieldType<string> {
  return {
    read: readText,
    resolve: async (address, _, context) => {
      const url = await context.link(address);
      return url ? { kind, url, embedUrl: embedUrl(url, context.iframeHosts) } : null;
    },
  };
}

export const link = addressType('link');
export const video = addressType('video');
