import { DateTime } from 'luxon';
import { expandAntlers } from './antlers';

/** Gives a variable's value. `date` is the only one that is not text. */
export type Variables = (name: string) => string | DateTime | null;

// Jekyll's and Hugo's names for what we call otherwise.
const COLON_NAMES: Record<string, string> = {
  title: 'slug',
  slugorfilename: 'slug',
  slugorcontentbasename: 'slug',
  name: 'filename',
  contentbasename: 'filename',
  section: 'folder',
  sections: 'folder',
};
const VARIABLE = /\{\s*(\w+)\s*\}|:([a-z_]+)/g;

/** Fills in `{slug}`, `:slug` or `{{ slug }}`. An unknown variable is empty. */
export function expandPattern(pattern: string, variables: Variables): string {
  if (pattern.includes('{{')) return expandAntlers(pattern, variables);
  return pattern.replace(VARIABLE, (_, braced?: string, colon?: string) => {
    const value = variables(variableName(braced, colon));
    return value instanceof DateTime ? (value.toISODate() ?? '') : (value ?? '');
  });
}

export function unknownRouteVariable(pattern: string, known: string[]): string | null {
  const names = [...pattern.matchAll(VARIABLE)].map(([, braced, colon]) => variableName(braced, colon));
  return names.find((name) => !known.includes(name)) ?? null;
}

/** The whole segments before the first variable: "/blog" of "/blog/{year}/{slug}". */
export function fixedPrefix(pattern: string): string {
  return pattern.replace(/[^/]*[{:].*/s, '');
}

function variableName(braced: string | undefined, colon = ''): string {
  return (
    braced?.toLowerCase() ?? (Object.hasOwn(COLON_NAMES, colon) ? COLON_NAMES[colon] : undefined) ?? colon
  );
}
