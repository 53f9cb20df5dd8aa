import { filters, Liquid, type FS, type Template } from 'liquidjs';
import MarkdownIt from 'markdown-it';
import { messageOf } from '@/lib/text/problem';
import { hasScheme } from '@/lib/text/url-path';
import { asText, isMap } from '@/lib/text/values';
import type { Expansion } from './expansion';
import { liquidScope } from './liquid-scope';
import { asLiquid, BLOCKS, mapLiquid, withoutLiquid, type Piece } from './liquid-source';
import { markLiquidTag, withoutNunjucksComments } from './liquid-tags';

const LIMITS = { renderLimit: 5000, memoryLimit: 5e7, parseLimit: 1e7 };
const MOST_CHARACTERS = 5_000_000;
const STATEMENTS = /^(?:#|assign|include|render|increment|decrement|cycle|echo|liquid)$/;
const BRANCHES = /^(?:else|elsif|when|break|continue)$/;
/** A link that starts with the site's own address is a link within the site. */
const OWN_ADDRESS = /(?<=\]\(|\]: ?|(?:href|src)=["'])\{\{-?\s*site\.url\s*-?\}\}(?=\/|\{[{%])/g;

const markdown = new MarkdownIt({ html: true });

/** Runs a text's Liquid. Tags that are not Liquid's own come out as marks, still to be rendered. */
export function runLiquid(source: string, expansion: Expansion, timezone = 'UTC'): string {
  const run = new LiquidRun(expansion, timezone);
  try {
    const output = run.render(source);
    if (output.length > MOST_CHARACTERS) throw new Error('output limit exceeded');
    return output;
  } catch (error) {
    const reason = messageOf(error).replace(/, (?:file|line):[^]*/, '');
    // A fault that comes of a missing answer goes with it.
    if (expansion.unanswered.size > 0) return '';
    if (/limit exceeded|call stack|Invalid string length/.test(reason))
      throw new Error('its Liquid needs too much time or memory, or includes itself', { cause: error });
    expansion.faults.set(
      `Its Liquid cannot be run (${reason}), so only the text outside it is shown. Correct the tag.`,
      '{%',
    );
    return run.unevaluated(source);
  }
}

class LiquidRun {
  private readonly liquid: Liquid;
  private readonly isJekyll: boolean;

  constructor(
    private readonly expansion: Expansion,
    timezone: string,
  ) {
    this.isJekyll = expansion.dialect.name === 'jekyll';
    const toHtml = (text: string): string => markdown.render(withoutLiquid(withoutComments(text, expansion)));
    this.liquid = new Liquid({
      ...LIMITS,
      jekyllInclude: this.isJekyll,
      jekyllWhere: this.isJekyll,
      fs: this.includes(),
      relativeReference: false,
      cache: true,
      ownPropertyOnly: true,
      timezoneOffset: timezone,
      locale: 'en-US',
      globals: liquidScope(expansion, toHtml),
    });
    this.addFilters();
    // What stands in a tag that is not Liquid's own may still hold an output.
    this.liquid.registerFilter('as_tag', (source: string) => markLiquidTag(source, expansion));
  }

  render(source: string): string {
    return String(this.liquid.renderSync(this.liquid.parse(this.mend(source))));
  }

  unevaluated(source: string): string {
    return withoutLiquid(source, (piece) => markLiquidTag(piece.source, this.expansion));
  }

  /** Leaves out each piece that Liquid would refuse, and closes what a teaser or an excerpt has left open. */
  private mend(source: string): string {
    const open: string[] = [];
    const mended = mapLiquid(source.replace(OWN_ADDRESS, ''), (typed) => {
      if (typed.raw !== undefined) return asRaw(typed);
      if (typed.name === undefined && typed.output === undefined)
        return `{% raw %}${typed.source}{% endraw %}`;
      const piece = this.isJekyll
        ? typed.source.replace(/^(\{%-?\s*include)_cached\b/, '$1')
        : asLiquid(typed.source);
      const name = /^\{%-?\s*(#|[\w-]+)/.exec(piece)?.[1];
      if (name === undefined || STATEMENTS.test(name)) return this.parses(piece) ? piece : '';
      if (BLOCKS.includes(name)) open.push(name);
      else if (name === `end${open.at(-1)}`) open.pop();
      else if (!BRANCHES.test(name)) return asForeign(typed.source);
      else if (open.length === 0) return '';
      return piece;
    });
    return (
      mended +
      open
        .toReversed()
        .map((name) => `{% end${name} %}`)
        .join('')
    );
  }

  private parses(source: string): Template[] | null {
    try {
      return this.liquid.parse(source);
    } catch (error) {
      if (/limit exceeded/.test(messageOf(error))) throw error;
      this.expansion.faults.set(
        `${source.replace(/\s+/g, ' ').slice(0, 60)} is left out, since it is not Liquid. Correct it, or put it between {% raw %} and {% endraw %}.`,
        source.slice(0, 60),
      );
      return null;
    }
  }

  /** The only files that a template can read are those that the site hands over by name. */
  private includes(): FS {
    const readFileSync = (name: string): string => {
      const text = this.expansion.ask('include', name);
      if (typeof text !== 'string') {
        this.expansion.faults.set(
          `The include ${name} is not in _includes. Copy it there from your theme, or remove the tag.`,
          name,
        );
        return '';
      }
      // Indented HTML would be code, once it stands in Markdown.
      const isFlattened = !/\.(?:md|markdown)$/.test(name) && !/<pre|highlight|```/.test(text);
      const flat = isFlattened ? text.replace(/^[ \t]+(?=<|\{[{%])/gm, '') : text;
      const source = this.isJekyll ? flat : withoutNunjucksComments(flat, this.expansion);
      const mended = this.mend(source);
      return this.parses(mended) ? mended : asRaw({ source: '', raw: this.unevaluated(source) });
    };
    return {
      readFileSync,
      readFile: (name) => Promise.resolve(readFileSync(name)),
      existsSync: () => true,
      exists: () => Promise.resolve(true),
      resolve: (_, name) => name,
    };
  }

  private addFilters(): void {
    const { liquid, expansion } = this;
    const rooted = (address: unknown): string => {
      const text = String(address ?? '');
      return hasScheme(text) || text.startsWith('/') ? text : `/${text}`;
    };
    for (const name of ['relative_url', 'absolute_url']) liquid.registerFilter(name, rooted);
    liquid.registerFilter('markdownify', (text: unknown) => markdown.render(String(text ?? '')));
    liquid.registerFilter('inputPathToUrl', (file: unknown) => expansion.addressOf(String(file)));
    // Ruby sorts a map such as site.tags into its pairs.
    liquid.registerFilter('sort', function (value: unknown, ...key: unknown[]) {
      if (isMap(value) && key.length === 0) return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
      return (filters.sort as (...given: unknown[]) => unknown).call(this, value, ...key);
    });
    // The clock must be an answer like any other, or a kept rendering would show an old time.
    liquid.registerFilter('date', function (value: unknown, ...format: unknown[]) {
      const time =
        value === 'now' || value === 'today' ? asText(expansion.ask('variable', 'site.time')) : value;
      return (filters.date as (...given: unknown[]) => unknown).call(this, time, ...format);
    });
  }
}

function withoutComments(text: string, expansion: Expansion): string {
  return expansion.dialect.name === 'jekyll'
    ? text.replace(/\{::comment\}[^]*?(?:\{:\/(?:comment)?\}|$)/g, '')
    : withoutNunjucksComments(text, expansion);
}

function asRaw({ source, raw }: Piece): string {
  return `${source.startsWith('{%-') ? '{%-' : '{%'} raw %}${raw}{% endraw ${source.endsWith('-%}') ? '-%}' : '%}'}`;
}

function asForeign(source: string): string {
  const [, before = '', held = '', after = ''] = /^\{%(-?)([^]*?)(-?)%\}$/.exec(source) ?? [];
  return `{%${before} capture _tag %}${held}{% endcapture %}{{ _tag | as_tag ${after}}}`;
}
