import { asMap, asText, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Answers, Dialect, Question, Target } from './dialect';

/** One tag as it was read: an opening, a closing, or one that stands alone. */
export interface Mark {
  name: string;
  role: 'open' | 'close' | 'whole';
  /** Those with no name are under `args`. */
  props: ValueMap;
  source: string;
  /** For a whole tag that holds text which is not Markdown. */
  verbatim?: string;
}

// Unicode sets these characters aside for a program's own use, so no text has a right to them.
export const RESERVED = /[\ufdd0-\ufdd3]/g;
export const MARK = /\ufdd0(\d+)\ufdd1/g;
const MASK = /\ufdd2(\d+)\ufdd3/g;

/** The state of turning one text's marks into Markdown and HTML. */
export class Expansion {
  readonly marks: Mark[] = [];
  readonly unanswered = new Set<string>();
  readonly unknownTags: string[] = [];
  /** Each sentence for `check`, with words of the source by which its line is found. */
  readonly faults = new Map<string, string>();
  private readonly masked: string[] = [];

  constructor(
    readonly dialect: Dialect,
    /** The names of the tags that the site renders itself. */
    readonly components: string[] = [],
    private readonly answers: Answers = {},
    /** Called at each step. It may throw, where no worker is there to be stopped. */
    readonly onStep: () => void = () => undefined,
  ) {}

  /** Null until the site has answered, after which the text is expanded again. */
  ask(...question: Question): Value {
    const key = JSON.stringify(question);
    const answer = own(this.answers, key);
    if (answer === undefined) this.unanswered.add(key);
    return answer ?? null;
  }

  target(name: string, from: string | null = null): Target | null {
    const answer = this.ask('target', name, from);
    return isMap(answer) ? (answer as Target) : null;
  }

  /** The address of a page or file that a tag says must exist. */
  addressOf(name: string): string {
    const url = this.target(name)?.url;
    const written = name.replace(/^post:|\?.*/g, '');
    if (!url) this.faults.set(`The link to ${written} leads to no live page. Correct or remove it.`, written);
    return url ?? '#';
  }

  /** A value such as `page.author.name` as text, whatever the case of its keys. */
  lookUp(variable: string, path: string): string | null {
    const step = (value: Value | undefined, key: string): Value | undefined =>
      Object.entries(asMap(value)).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1];
    return asText(path.split('.').reduce(step, this.ask('variable', variable)));
  }

  /** Stands in the text for a tag, until it is paired and rendered. */
  mark(mark: Mark): string {
    return `\ufdd0${this.marks.push(mark) - 1}\ufdd1`;
  }

  /** Stands in for text that later steps must not read. Each line's indentation stays in view. */
  mask(text: string): string {
    return text.replace(/[^\s>].*/g, (rest) => `\ufdd2${this.masked.push(rest) - 1}\ufdd3`);
  }

  unmask(text: string): string {
    return text.replace(MASK, (_, rank: string) => this.unmask(this.masked[Number(rank)] ?? ''));
  }

  /** Puts back the tags as they were typed. */
  unmark(text: string): string {
    return text.replace(MARK, (_, rank: string) => this.marks[Number(rank)]?.source ?? '');
  }
}
