import { slug } from 'github-slugger';
import { asText } from '@/lib/text/values';
import { decodePath, hasScheme } from '@/lib/text/url-path';
import type { Target } from './dialect';
import { drawTags } from './draw-tags';
import type { Expansion } from './expansion';
import { block, link, openTag, plain } from './markup';
import { comment, rule, scan } from './scan';
import { dollarMaths } from './tex';

const COMMENT = comment(/%%/, /%%/);
const WIKI_LINK = /(!?)\[\[([^[\]\n|]{1,500}?)(?:\\?\|([^[\]\n]{0,500}))?\]\]/;
const MARKDOWN_LINK = /(!?)\[([^[\]\n]{0,500})\]\((?:<([^<>\n]+)>|([^\s()]+))\)/;
const BLOCK_ID = /(?:^|[ \t])\^([A-Za-z\d-]+)[ \t]*$/gm;
const SIZE = /^(?:(.*)\|)?\s*(\d+)(?:x(\d+))?$/;
const PLAYERS = { video: /\.(?:mp4|webm|mov)$/i, audio: /\.(?:mp3|m4a|ogg|wav)$/i };
const [MOST_DEPTH, MOST_EMBEDS] = [5, 200];

/** Where a text stands among the notes that embed it. */
interface Place {
  /** Null for the page's own. */
  file: string | null;
  trail: string[];
  budget: { embeds: number };
}

export function expandObsidian(
  text: string,
  expansion: Expansion,
  place: Place = { file: null, trail: [], budget: { embeds: MOST_EMBEDS } },
): string {
  const rules = [
    COMMENT,
    dollarMaths(expansion),
    rule(/!?\[\[/, WIKI_LINK, ([source, bang, name = '', label]) => {
      if (source.includes('%%')) return null;
      if (!bang) return expansion.mask(wikiLink(name, label, expansion, place));
      return expansion.mark({
        name: `![[${/\.\w+(?=$|#)/.exec(name)?.[0] ?? ''}]]`,
        role: 'whole',
        props: { name, label: label ?? null },
        source,
      });
    }),
    // Obsidian finds these by a bare name too, and an embedded note's are relative to that note.
    rule(/!?\[/, MARKDOWN_LINK, ([source, bang, label = '', quoted, bare]) => {
      const address = quoted ?? bare ?? '';
      if (source.includes('%%') || address.startsWith('#')) return null;
      const [name = '', fragment] = decodePath(address).split('#');
      const url = hasScheme(address)
        ? address
        : expansion.target(name, place.file)?.url.concat(anchor(fragment));
      if (!url) return null;
      return bang ? expansion.mask(image(url, label)) : `[${label}](${expansion.mask(`<${url}>`)})`;
    }),
  ];
  const notes: string[] = [];
  const masked = scan(text, expansion, rules)
    .replace(/==(?=[^\s=])(.{1,500}?)(?<=[^\s=])==/g, '<mark>$1</mark>')
    .replace(BLOCK_ID, (_, id: string) => ` <span id="block-${id}"></span>`)
    .replace(/(?<!\[)\^\[([^[\]\n]{1,2000})\]/g, (_, note: string) => {
      const label = `[^inline-${place.budget.embeds}-${notes.length}]`;
      notes.push(`${label}: ${note}`);
      return label;
    });
  return drawTags([masked, ...notes].join('\n\n'), expansion, (tag) =>
    embed(tag.text('name') ?? '', tag.text('label'), expansion, place),
  );
}

/** A link to a note that is not there, or not live, is its words alone. */
function wikiLink(written: string, label: string | undefined, expansion: Expansion, { file }: Place): string {
  const [name = '', ...fragments] = written.split('#');
  const words = plain(label?.trim() || [name, ...fragments].filter(Boolean).join(' › '));
  const url = name ? expansion.target(name.trim(), file)?.url : '';
  return url === undefined ? words : link(url + anchor(fragments.at(-1)), words);
}

function anchor(fragment: string | undefined): string {
  if (!fragment) return '';
  return `#${fragment.startsWith('^') ? `block-${fragment.slice(1)}` : encodeURIComponent(slug(fragment.trim()))}`;
}

function embed(written: string, label: string | null, expansion: Expansion, place: Place): string | null {
  const [name = '', ...fragments] = written.split('#');
  if (/\.(?:base|canvas|excalidraw)$/.test(name)) return null;
  const target = name ? expansion.target(name.trim(), place.file) : null;
  if (target && target.entryId === null) return expansion.mask(media(target, label ?? ''));
  if (!target && /\.\w{3,4}$/.test(name) && !name.endsWith('.md'))
    expansion.faults.set(`The file ${name} is missing. Add it to the vault, or correct its name.`, name);
  const heading = expansion.mask(wikiLink(written, label ?? undefined, expansion, place));
  const isAllowed =
    !place.trail.includes(written) && place.trail.length < MOST_DEPTH && place.budget.embeds-- > 0;
  const text = target?.entryId && isAllowed ? asText(expansion.ask('text', target.entryId)) : null;
  const part = text && partOf(scan(text, expansion, [COMMENT]), fragments.at(-1), expansion);
  if (!target || !part) return heading;
  const inner = expandObsidian(expansion.unmask(part), expansion, {
    ...place,
    file: target.file,
    trail: [...place.trail, written],
  });
  return block('div', { class: 'embed' }, `<p class="embed-title">${heading}</p>`, inner.trim());
}

function media({ url, file }: Target, label: string): string {
  const name = file.slice(file.lastIndexOf('/') + 1);
  const player = Object.entries(PLAYERS).find(([, extension]) => extension.test(file))?.[0];
  if (player) return `${openTag(player, { src: url, controls: true })}</${player}>`;
  return /\.pdf$/i.test(file) ? link(url, plain(label || name)) : image(url, label);
}

function image(url: string, label: string): string {
  const [, alt = '', width, height] = SIZE.exec(label) ?? [label, label];
  const size = width ? `{width=${width}${height ? ` height=${height}` : ''}}` : '';
  return `![${plain(alt)}](<${url}>)${size}`;
}

/** The section under a heading, or the block with an id. `text` has its code masked. */
function partOf(text: string, fragment: string | undefined, expansion: Expansion): string | null {
  if (!fragment) return text;
  if (fragment.startsWith('^')) {
    const blocks = text.split(/\n\s*\n/);
    const isNamed = (line: string): boolean => line.trimEnd().endsWith(fragment);
    const rank = blocks.findIndex((lines) => lines.split('\n').some(isNamed));
    const line = blocks[rank]?.split('\n').find(isNamed)?.trim() ?? '';
    // An id on a line of its own names the block above it.
    const named =
      blocks[rank]?.trim() === fragment
        ? blocks[rank - 1]
        : /^(?:[-*+]|\d+\.) /.test(line)
          ? line
          : blocks[rank];
    return named?.replace(BLOCK_ID, '') ?? null;
  }
  const headings = [...text.matchAll(/^(#{1,6}) +(.*)/gm)];
  const start = headings.find(
    ([, , title = '']) => slug(expansion.unmask(title).trim()) === slug(fragment.trim()),
  );
  if (!start) return null;
  const end = headings.find(
    ({ 1: signs = '', index }) => index > start.index && signs.length <= (start[1]?.length ?? 0),
  );
  return text.slice(start.index, end?.index);
}
