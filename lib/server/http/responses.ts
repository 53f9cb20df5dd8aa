import type { ReactNode } from 'react';
import { makeTheme, type Theme } from '@/components/theme/theme';
import { frameFor } from '@/lib/site/pages/frame';
import type { Visit } from './visit';

/**
 * Pages are rendered to plain HTML here rather than as App Router pages. Those cannot set a status such as 403,
 * show their 404 and error pages only through JavaScript, and ship a runtime that a page of text does not need.
 */
export async function renderMarkup(node: ReactNode): Promise<string> {
  // Next refuses a static import of this in a route handler.
  const { renderToStaticMarkup } = (await import('react-dom/server')).default;
  return renderToStaticMarkup(node);
}

export async function themeFor(
  { view, publicOrigin, runtime, query, refusedForm, exported }: Visit,
  language?: string,
  currentUrl = '',
): Promise<Theme> {
  const { renderToStaticMarkup } = (await import('react-dom/server')).default;
  const frame = await frameFor(view, language, currentUrl);
  const hasServer = !exported || exported.liveUrl !== null;
  return makeTheme(hasServer ? frame : { ...frame, hasNewsletter: false, canRegister: false }, {
    ...{ exported, hasServer, query },
    ...{ origin: publicOrigin, isDevelopment: runtime.isDevelopment, currentUrl, refusedForm },
    sentForm: query.get('sent'),
    code: view.code,
    toMarkup: renderToStaticMarkup,
  });
}

export async function html(page: ReactNode, status = 200): Promise<Response> {
  return text(`<!doctype html>${await renderMarkup(page)}`, 'text/html', status);
}

/** A page that needs nothing but the theme. */
export async function themed(
  visit: Visit,
  draw: (theme: Theme) => ReactNode,
  status = 200,
): Promise<Response> {
  return html(draw(await themeFor(visit)), status);
}

export function text(body: string, type: string, status = 200): Response {
  const bytes = Buffer.from(body);
  return new Response(streamOf(bytes), {
    status,
    headers: { 'Content-Type': `${type}; charset=utf-8`, 'Content-Length': String(bytes.length) },
  });
}

/** Given a string or bytes, Response would copy them twice more. */
export function streamOf(bytes: Buffer): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start: (controller) => {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

export function redirect(location: string, status = 303): Response {
  // A header holds ASCII only.
  return new Response(null, {
    status,
    headers: { Location: location.replace(/\p{Cs}/gu, '').replace(/[^!-~]+/gu, encodeURIComponent) },
  });
}

export function withCookies(response: Response, ...cookies: string[]): Response {
  for (const cookie of cookies) response.headers.append('Set-Cookie', cookie);
  return response;
}

export function markPersonal(response: Response): Response {
  response.headers.set('Cache-Control', 'private, no-store');
  response.headers.set('X-Cache', 'BYPASS');
  return response;
}
