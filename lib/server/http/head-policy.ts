import { createHash } from 'node:crypto';
import type { HeadTag } from '@/lib/config/head-tags';

const HOST = /(?:https?:)?\/\/[a-z\d-]+(?:\.[a-z\d-]+)+(?::\d+)?/gi;

export interface HeadSources {
  /** Those that a script is loaded from, or that an inline one names, since such a snippet's job is to load more. */
  hosts: string[];
  hashes: string[];
}

const known = new WeakMap<HeadTag[], HeadSources>();

/** What the content policy must allow for the admin's own scripts to run. */
export function headSources(tags: HeadTag[]): HeadSources {
  const scripts = tags.filter(
    ({ name, attributes }) => name === 'script' && !/json/i.test(attributes.type ?? ''),
  );
  const sources = known.get(tags) ?? {
    hosts: [
      ...new Set(
        scripts
          .flatMap(({ attributes: { src }, text }) =>
            src ? (src.match(HOST)?.filter((host) => src.startsWith(host)) ?? []) : (text.match(HOST) ?? []),
          )
          .map((host) => host.replace(/^\/\//, '').toLowerCase()),
      ),
    ],
    hashes: scripts
      .filter(({ attributes, text }) => !attributes.src && text)
      .map(({ text }) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`),
  };
  known.set(tags, sources);
  return sources;
}
