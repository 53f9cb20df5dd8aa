import { makeBody, type Body } from '@/lib/content/formats/read-document';

const MARKER = /<!--\s*members\s*-->/i;

const teasers = new WeakMap<Body, Body | null>();

/** The text above `<!--members-->`, which anyone may read. A marker inside code is only an example of one. */
export function teaserOf(body: Body | null): Body | null {
  if (!body) return null;
  if (!teasers.has(body))
    teasers.set(body, makeBody(textAboveMarker(body.bytes.toString()), body.file, body.line));
  return teasers.get(body) ?? null;
}

function textAboveMarker(markdown: string): string {
  if (!MARKER.test(markdown)) return '';
  let fence: string | null = null;
  let offset = 0;
  for (const line of markdown.split('\n')) {
    const run = /^[\s>]*(`{3,}|~{3,})/.exec(line)?.[1];
    if (fence) fence = run?.startsWith(fence) && line.trim().endsWith(run) ? null : fence;
    else if (run) fence = run;
    else if (!/^( {4}|\t|\s*>)/.test(line)) {
      const at = line.search(MARKER);
      const before = line.slice(0, at);
      if (at !== -1 && before.split('`').length % 2 === 1 && !before.endsWith('\\'))
        return markdown.slice(0, offset + at);
    }
    offset += line.length + 1;
  }
  return '';
}
