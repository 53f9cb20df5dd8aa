// What the parts of one request tell each other. A visitor can send these too, so none of them opens anything.

/** From our own server: which of the page cache's waiting requests this is. */
export const TICKET_HEADER = 'x-looseleaf-ticket';
/** From our own server: the random name under which it left what it looked up for a member. */
export const LOOKUP_HEADER = 'x-looseleaf-lookup';
/** From the proxy: the random name under which it left what it looked up. */
export const HANDOFF_HEADER = 'x-looseleaf-handoff';
/** From the proxy: the address as it was asked for, which a layout has no other way to learn. */
export const ADDRESS_HEADER = 'x-looseleaf-address';
/** From the proxy: that the page is Looseleaf's, and not one of the app's own. */
export const CONTENT_HEADER = 'x-looseleaf-content';
/** From the route handler on Vercel, as it asks for a page: the visitor's IP address, sealed. */
export const RENDER_HEADER = 'x-looseleaf-render';

/** Whether Next's router is asking, for a payload or a part of one, rather than a browser for a document. */
export function isRouterHeader(name: string): boolean {
  return name === 'rsc' || name.startsWith('next-');
}
