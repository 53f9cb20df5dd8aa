import { escapeMarkup } from './escape-markup';

/** HTML that is safe to put on a page. */
export interface Markup {
  readonly html: string;
}

// Registered, because the site's code and the server each hold a copy of this module. Data from outside cannot have it.
const TRUSTED = Symbol.for('looseleaf.markup');

export function trustedMarkup(text: string): Markup {
  return Object.assign({ html: text }, { [TRUSTED]: true });
}

/** A template whose values are escaped, unless they are markup themselves. A list is joined, and nothing is left out. */
export function html(parts: TemplateStringsArray, ...values: unknown[]): Markup {
  return trustedMarkup(parts.reduce((text, part, rank) => text + markupOf(values[rank - 1]) + part));
}

export function markupOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(markupOf).join('');
  if (value === null || value === undefined || value === false) return '';
  return typeof value === 'object' && TRUSTED in value && 'html' in value
    ? String(value.html)
    : escapeMarkup(String(value));
}
