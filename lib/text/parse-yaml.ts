import * as YAML from 'yaml';
import {
  addTopLevelKey,
  emptyParsedMap,
  MAX_NESTING,
  refuseIfTooLong,
  reportRepeatedKey,
  type ParsedMap,
} from './parsed-map';
import { SourceError } from './problem';
import { repairYaml, withPlainSpaces } from './repair-yaml';
import { asList, asMap, type Value, type ValueMap } from './values';

export const MAX_ALIAS_VALUES = 10_000;

const QUOTE_IT =
  'Put quotes around a value that holds ": " or starts with a symbol, like title: "Rust: a tour".';
const REMEDIES: Partial<Record<YAML.ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_INDENT: 'Line up the keys of one level, and close every bracket.',
  MISSING_CHAR: 'Close every quote and bracket, and write each key as "key: value".',
  BAD_DQ_ESCAPE: 'Use single quotes around a value that holds a backslash.',
  MULTIPLE_DOCS: 'Remove the extra "---" line.',
};

/** Reads YAML, or JSON, which is a subset of it. `firstLine` is where the text starts in its file. */
export function parseYaml(text: string, firstLine = 1): ParsedMap {
  refuseIfTooLong(text, firstLine);
  const spaced = withPlainSpaces(text);
  try {
    return new YamlReader(spaced, firstLine).read();
  } catch (error) {
    if (/^\s*```/.test(text))
      throw new SourceError(
        'This is wrapped in a Markdown code fence. Remove the lines of backticks.',
        firstLine,
      );
    const repaired = repairYaml(spaced);
    if (repaired === spaced) throw error;
    return new YamlReader(repaired, firstLine).read();
  }
}

class YamlReader {
  private readonly parsed = emptyParsedMap();
  private readonly lineCounter = new YAML.LineCounter();
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private valuesRead = 0;
  private valuesFromAliases = 0;

  constructor(
    private readonly text: string,
    private readonly firstLine: number,
  ) {}

  read(): ParsedMap {
    const root = this.parse();
    if (root === null || (YAML.isScalar(root) && !root.value)) return this.parsed;
    if (!YAML.isMap(root)) {
      const message = 'Expected lines of "key: value", with a space after each colon.';
      throw new SourceError(message, this.lineOf(root));
    }
    const merged: ValueMap = {};
    for (const pair of root.items) {
      const key = this.readKey(pair);
      const value = this.readValue(pair.value, 1, /^(_?protect|inject)$/i.test(key));
      if (key === '<<') Object.assign(merged, ...asList(value).map(asMap).reverse());
      else addTopLevelKey(this.parsed, key, value, this.lineOf(pair.key));
    }
    for (const [key, value] of Object.entries(merged)) this.parsed.data[key.toLowerCase()] ??= value;
    return this.parsed;
  }

  private parse(): YAML.ParsedNode | null {
    // The failsafe schema leaves every scalar as typed.
    const document = YAML.parseDocument(this.text, {
      schema: 'failsafe',
      uniqueKeys: false,
      prettyErrors: false,
      lineCounter: this.lineCounter,
    });
    const [error] = document.errors;
    if (!error) return document.contents;
    const line = this.lineAtOffset(Math.min(error.pos[0], this.text.trimEnd().length));
    if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep(line);
    throw new SourceError(`This does not parse: ${error.message}. ${REMEDIES[error.code] ?? QUOTE_IT}`, line);
  }

  private readKey(pair: YAML.Pair): string {
    // An unquoted {{ tag }} is, to YAML, a map whose key is a map.
    return YAML.isScalar(pair.key) ? String(pair.key.value) : this.sourceOf(pair.key);
  }

  private readValue(node: unknown, depth: number, strict: boolean): Value {
    if (depth > MAX_NESTING) throw tooDeep(this.lineOf(node));
    if (YAML.isAlias(node)) return this.readAlias(node);
    const readBefore = this.valuesRead++;
    let value: Value = '';
    if (YAML.isScalar(node)) value = readScalar(node);
    else if (YAML.isSeq(node)) value = node.items.map((item) => this.readValue(item, depth + 1, strict));
    else if (YAML.isMap(node)) value = this.readMap(node, depth, strict);
    if (YAML.isNode(node) && node.anchor) {
      this.anchors.set(node.anchor, { value, size: this.valuesRead - readBefore });
    }
    return value;
  }

  private readMap(node: YAML.YAMLMap, depth: number, strict: boolean): Value {
    if (node.flow && this.text.startsWith('{{', node.range?.[0])) return this.sourceOf(node);
    const map: ValueMap = {};
    const merged: ValueMap = {};
    for (const pair of node.items) {
      const key = this.readKey(pair);
      const value = this.readValue(pair.value, depth + 1, strict);
      if (key === '<<') Object.assign(merged, ...asList(value).map(asMap).reverse());
      else if (key !== '__proto__') {
        if (Object.hasOwn(map, key)) reportRepeatedKey(this.parsed, key, this.lineOf(pair.key), strict);
        map[key] = value;
      }
    }
    return { ...merged, ...map };
  }

  private readAlias(node: YAML.Alias): Value {
    const anchor = this.anchors.get(node.source);
    if (!anchor) throw new SourceError(`"*${node.source}" names no anchor. ${QUOTE_IT}`, this.lineOf(node));
    this.valuesRead += anchor.size;
    this.valuesFromAliases += anchor.size;
    if (this.valuesFromAliases > MAX_ALIAS_VALUES) {
      const message = `Aliases here repeat more than ${MAX_ALIAS_VALUES} values. Use fewer aliases.`;
      throw new SourceError(message, this.lineOf(node));
    }
    return anchor.value;
  }

  private sourceOf(node: unknown): string {
    return YAML.isNode(node) && node.range ? this.text.slice(node.range[0], node.range[1]) : '';
  }

  private lineOf(node: unknown): number {
    return this.lineAtOffset((YAML.isNode(node) && node.range?.[0]) || 0);
  }

  private lineAtOffset(offset: number): number {
    return Math.max(this.lineCounter.linePos(offset).line, 1) + this.firstLine - 1;
  }
}

function readScalar(node: YAML.Scalar): Value {
  const text = String(node.value ?? '');
  if (node.type !== 'PLAIN' || node.tag) return text;
  if (/^(null|Null|NULL|~)$/.test(text)) return null;
  if (text === 'true' || text === 'false') return text === 'true';
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

function tooDeep(line: number): SourceError {
  return new SourceError(`Values are nested more than ${MAX_NESTING} levels deep. Flatten them.`, line);
}
