import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import type * as PlainTheme from '@/components/theme/plain-html';
import { appPath, OWN_PLAIN_THEME, packagePath } from '@/lib/config/package-dir';
import { text } from '../http/responses';
import type { PageCall, Reply, Screen } from './screen';

let loaded: Promise<typeof PlainTheme> | undefined;

/** The theme with a React of its own, outside Next's bundles, where a client component is an ordinary function. */
export function plainTheme(): Promise<typeof PlainTheme> {
  if (loaded && process.env.NODE_ENV !== 'development') return loaded;
  const file = plainThemeFile();
  const address = `${pathToFileURL(file).href}?${fs.statSync(file).mtimeMs}`;
  return (loaded = import(/* webpackIgnore: true */ /* turbopackIgnore: true */ address));
}

export function plainThemeFile(): string {
  const own = appPath(OWN_PLAIN_THEME);
  return fs.existsSync(own) ? own : packagePath('dist', 'plain', 'plain-html.js');
}

export async function plainHtml(page: PageCall): Promise<string> {
  return (await plainTheme()).pageHtml(page);
}

/** Renders a page as plain HTML, with none of Next's scripts. */
export async function toResponse(reply: Reply): Promise<Response> {
  if (!('props' in reply)) return reply;
  if (reply.sharing) reply.sharing.isRendered = true;
  return withMarkup(reply, await plainHtml(reply));
}

export function withMarkup({ status, headers }: Screen, markup: string): Response {
  const response = text(markup, 'text/html', status);
  for (const [name, value] of headers) response.headers.set(name, value);
  return response;
}
