import { asList, asText, own, type ValueMap } from '@/lib/text/values';
import { MARK, type Expansion, type Mark } from './expansion';
import { block, dedent, indent, openTag, plain } from './markup';

const MOST_DEPTH = 100;

export interface Tag extends Mark {
  /** Whether it has its lines to itself. */
  isBlock: boolean;
  /** What stands before it on its line. */
  lead: string;
  /** Null where it has no closing tag. */
  closing: Mark | null;
  /** What it holds, without its indentation and with the tags in it rendered. */
  inner: () => string;
  /** What it holds, as typed. */
  typed: () => string;
  /** The argument of this name, or else at this place. */
  text: (name: string, place?: number) => string | null;
}

/** Null leaves the tag unknown. */
export type Draw = (tag: Tag, expansion: Expansion) => string | null;

interface Found {
  mark: Mark;
  start: number;
  end: number;
  closedBy?: Found;
}

export function byName(builtIns: Record<string, Draw>): Draw {
  return (tag, expansion) => own(builtIns, tag.name)?.(tag, expansion) ?? null;
}

/** Renders each tag as the site's component of that name, else as the tool would, else as its inner text. */
export function drawTags(text: string, expansion: Expansion, draw: Draw, depth = 0): string {
  if (depth > MOST_DEPTH) throw new RangeError('Tags are nested too deeply.');
  let [output, position] = ['', 0];
  for (const found of pairUp(text, expansion)) {
    if (found.start < position) continue;
    output += text.slice(position, found.start);
    position = (found.closedBy ?? found).end;
    const tag = tagAt(text, found, expansion, (inner) => drawTags(inner, expansion, draw, depth + 1));
    const drawn =
      tag.role !== 'close' && expansion.components.includes(tag.name)
        ? asComponent(tag)
        : (draw(tag, expansion) ?? asUnknown(tag, expansion));
    // In a list item that the tag opens, a blank line first would end the item.
    const prefix = tag.lead.replace(/[^\s>]/g, ' ');
    output += indent(tag.isBlock && /[^\s>]/.test(tag.lead) ? drawn.trimStart() : drawn, prefix);
  }
  return output + text.slice(position);
}

function pairUp(text: string, { marks }: Expansion): Found[] {
  const all: Found[] = [];
  const open: Found[] = [];
  const counts = new Map<string, number>();
  for (const { 0: sign, 1: rank, index: start } of text.matchAll(MARK)) {
    const mark = marks[Number(rank)];
    if (!mark) continue;
    const found = { mark, start, end: start + sign.length };
    all.push(found);
    if (mark.role === 'open') {
      open.push(found);
      counts.set(mark.name, (counts.get(mark.name) ?? 0) + 1);
    }
    // A closing tag with no name closes the last one.
    if (mark.role !== 'close' || (mark.name && !counts.get(mark.name))) continue;
    for (let last = open.pop(); last; last = open.pop()) {
      counts.set(last.mark.name, (counts.get(last.mark.name) ?? 1) - 1);
      if (mark.name && last.mark.name !== mark.name) continue;
      last.closedBy = found;
      break;
    }
  }
  return all;
}

function tagAt(text: string, found: Found, expansion: Expansion, drawInner: (inner: string) => string): Tag {
  const { mark, start, end, closedBy } = found;
  const nearby = text.slice(Math.max(start - 200, 0), start);
  const before = nearby.slice(nearby.lastIndexOf('\n') + 1);
  const lead = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?/.exec(before)?.[0] ?? '';
  const after = text.slice((closedBy ?? found).end, (closedBy ?? found).end + 200);
  const held = mark.verbatim ?? (closedBy ? text.slice(end, closedBy.start) : '');
  const margin = lead.includes('>')
    ? new RegExp(`\\n(?:[ \\t]*>){1,${lead.split('>').length - 1}} ?`, 'g')
    : null;
  const unquoted = margin ? held.replace(margin, '\n') : held;
  const isAlone = (rest: string): boolean => rest.replace(MARK, '').trim() === '';
  const ownIndent = new RegExp(`\\n[ \\t]{0,${margin ? 0 : lead.length}}`, 'g');
  return {
    ...mark,
    lead,
    isBlock:
      (before === lead && isAlone(after.split('\n', 1)[0] ?? '')) || /\n[ \t]*\n|^[ \t]*\n/.test(unquoted),
    closing: closedBy?.mark ?? null,
    inner: () => drawInner(dedent(unquoted)),
    typed: () => expansion.unmask(expansion.unmark(unquoted)).replace(ownIndent, '\n'),
    text: (name, place) => argument(mark.props, name, place),
  };
}

function argument(props: ValueMap, name: string, place?: number): string | null {
  return asText(own(props, name) ?? (place === undefined ? null : asList(props.args)[place]));
}

function asComponent({ name, props, isBlock, inner }: Tag): string {
  const attributes = { 'data-component': name, 'data-props': JSON.stringify(props) };
  return isBlock
    ? block('div', attributes, inner().trim())
    : `${openTag('span', attributes)}${inner()}</span>`;
}

function asUnknown(tag: Tag, expansion: Expansion): string {
  if (tag.role === 'close') return '';
  expansion.unknownTags.push(tag.name);
  const inner = tag.closing || tag.verbatim ? tag.inner() : plain(tag.text('text') ?? '');
  return tag.isBlock && inner.trim() ? `\n\n${inner.trim()}\n\n` : inner;
}
