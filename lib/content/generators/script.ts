import path from 'node:path';
import { parse } from '@babel/parser';
import type * as Babel from '@babel/types';
import { messageOf } from '@/lib/text/problem';
import { asMap, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import { ProjectFault, type ProjectFiles } from './project-files';

export const SCRIPT_EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];

const MOST_STEPS = 500_000;
const MOST_DEPTH = 100;
const MOST_CHARACTERS = 10_000;
/** Helpers that give back the settings that they are handed. */
const WRAPPER = /^(define|with|make|create|extend|freeze$|glob$)/;

interface Module {
  file: string;
  /** Every variable and function by name, whatever its scope. */
  bindings: Map<string, Babel.Node>;
  imports: Map<string, { from: string; name: string }>;
  exports: Map<string, Babel.Node>;
  calls: Babel.CallExpression[];
}

/**
 * Reads the values that a JavaScript or TypeScript file spells out, and follows its constants and its imports from
 * the project. Nothing is run: whatever would have to be is null.
 */
export class Script {
  private readonly modules = new Map<string, Module>();
  private readonly main: Module;
  private steps = 0;

  /** With `isSettings` false, the file decides nobody's access, so that one which does not parse is as if empty. */
  constructor(
    private readonly files: ProjectFiles,
    readonly file: string,
    private readonly isSettings = true,
  ) {
    this.main = this.load(file);
  }

  /** Where a function is exported, what it returns. */
  exported(name = 'default'): Value {
    return this.exportOf(this.main, name, 0);
  }

  /** The default export. Where code makes it, and the file sets one of these keys for that code, the site is held back. */
  settings(...closingKeys: string[]): ValueMap {
    const exported = this.exported();
    const text = isMap(exported) ? '' : this.files.text(this.file);
    const lost = closingKeys.find((key) => new RegExp(`\\b${key}["']?\\s*:`).test(text));
    if (lost) spelledOut({ [lost]: null }, lost, this.file);
    return asMap(exported);
  }

  get exportNames(): string[] {
    return [...this.main.exports.keys()];
  }

  /** The arguments of each call of a function or a method, such as `glob` or `ignores.add`. */
  calls(name: string): Value[][] {
    return this.main.calls
      .filter(({ callee }) => `.${nameOf(callee)}`.endsWith(`.${name}`))
      .map((call) => call.arguments.map((argument) => this.resultOf(argument, this.main, 0)));
  }

  private load(file: string): Module {
    let module = this.modules.get(file);
    if (module) return module;
    this.modules.set(
      file,
      (module = { file, bindings: new Map(), imports: new Map(), exports: new Map(), calls: [] }),
    );
    const text = this.isSettings ? this.files.settingsText(file) : this.files.template(file);
    try {
      const plugins: ('typescript' | 'jsx')[] = /\.[cm]?ts$/.test(file)
        ? ['typescript']
        : ['typescript', 'jsx'];
      gather(
        parse(text, { sourceType: 'module', errorRecovery: true, attachComment: false, plugins }).program,
        module,
      );
    } catch (error) {
      const line = (error as { loc?: { line: number } }).loc?.line;
      if (this.isSettings)
        throw new ProjectFault(file, line, `This does not parse: ${messageOf(error)}. Fix it.`);
    }
    return module;
  }

  private exportOf(module: Module, name: string, depth: number): Value {
    const node = module.exports.get(name);
    if (node) return this.resultOf(node, module, depth);
    return name === 'default' ? null : (own(asMap(this.exportOf(module, 'default', depth)), name) ?? null);
  }

  private imported({ file }: Module, from: string, name: string, depth: number): Value {
    const places = from.startsWith('.')
      ? [path.posix.join(path.posix.dirname(file), from)]
      : /^[@~]\//.test(from)
        ? [`src/${from.slice(2)}`, from.slice(2)]
        : [];
    const stems = places.flatMap((place) => [place.replace(/\.[cm]?js$/, ''), `${place}/index`]);
    const found = this.files.first(
      ...places,
      ...stems.flatMap((stem) => SCRIPT_EXTENSIONS.map((end) => stem + end)),
    );
    if (found?.endsWith('.json'))
      return name === 'default' ? this.files.data(found) : (asMap(this.files.data(found))[name] ?? null);
    return found && SCRIPT_EXTENSIONS.includes(path.extname(found))
      ? this.exportOf(this.load(found), name, depth)
      : null;
  }

  /** A value, or what a function gives whose body ends in `return`. */
  private resultOf(node: Babel.Node, module: Module, depth: number): Value {
    const target = (node.type === 'Identifier' && module.bindings.get(node.name)) || node;
    if (!/Function/.test(target.type) || !('body' in target)) return this.valueOf(node, module, depth + 1);
    const body = target.body as Babel.Node;
    const last =
      body.type === 'BlockStatement' ? body.body.findLast(({ type }) => type === 'ReturnStatement') : body;
    return this.valueOf(last?.type === 'ReturnStatement' ? last.argument : last, module, depth + 1);
  }

  private valueOf(node: Babel.Node | null | undefined, module: Module, depth: number): Value {
    if (!node || depth > MOST_DEPTH || ++this.steps > MOST_STEPS) return null;
    const of = (inner: Babel.Node | null | undefined): Value => this.valueOf(inner, module, depth + 1);
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, at) => [
            value.cooked ?? '',
            at < node.expressions.length ? of(node.expressions[at]) : '',
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? joined([of(node.left), of(node.right)]) : null;
      // As in `process.env.URL ?? 'https://…'`.
      case 'LogicalExpression':
        return node.operator === '&&' ? null : (of(node.left) ?? of(node.right));
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return of(node.expression);
      case 'AwaitExpression':
        return of(node.argument);
      case 'ArrayExpression':
        return this.counted(
          node.elements.flatMap((item) => (item?.type === 'SpreadElement' ? of(item.argument) : [of(item)])),
        );
      case 'ObjectExpression':
        return Object.fromEntries(
          this.counted(
            node.properties.flatMap((property): [string, Value][] => {
              if (property.type === 'SpreadElement') return Object.entries(asMap(of(property.argument)));
              const key = keyOf(property.key, property.computed, of);
              return key === null
                ? []
                : [[key, property.type === 'ObjectProperty' ? of(property.value) : null]];
            }),
          ),
        );
      case 'Identifier': {
        const source = module.imports.get(node.name);
        return source
          ? this.imported(module, source.from, source.name, depth + 1)
          : of(module.bindings.get(node.name));
      }
      case 'MemberExpression':
        return own(asMap(of(node.object)), keyOf(node.property, node.computed, of) ?? '') ?? null;
      case 'CallExpression':
        return this.call(node, module, depth + 1);
      default:
        return null;
    }
  }

  /** A list that is spread into itself again and again must run out of steps before it fills the memory. */
  private counted<Item>(items: Item[]): Item[] {
    this.steps += items.length;
    return items;
  }

  private call({ callee, arguments: given }: Babel.CallExpression, module: Module, depth: number): Value {
    const name = nameOf(callee);
    const values = given.map((argument) => this.resultOf(argument, module, depth));
    if (name === 'require')
      return typeof values[0] === 'string' ? this.imported(module, values[0], 'default', depth) : null;
    if (/^(require|path)\.(resolve|join)$/.test(name))
      return values.filter((part) => typeof part === 'string').join('/') || null;
    if (WRAPPER.test(name.split('.').at(-1) ?? '') && values.some(isMap))
      return values.findLast(isMap) ?? null;
    return given.length === 0 && callee.type === 'Identifier' ? this.resultOf(callee, module, depth) : null;
  }
}

function joined(parts: Value[]): Value {
  const text = parts.every((part) => typeof part !== 'object') ? parts.join('') : null;
  return text !== null && text.length <= MOST_CHARACTERS ? text : null;
}

function keyOf(key: Babel.Node, isComputed: boolean, of: (node: Babel.Node) => Value): string | null {
  const name = key.type === 'Identifier' && !isComputed ? key.name : of(key);
  return typeof name === 'object' || name === '__proto__' ? null : String(name);
}

/** `eleventyConfig.ignores.add`, as far as it is made of names. */
function nameOf(node: Babel.Node): string {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' ? `${nameOf(node.object)}.${nameOf(node.property)}` : '';
}

/** Breadth first, so that a name at the top level is known before one inside a function. */
function gather(program: Babel.Program, module: Module): void {
  const bind = (name: string, node: Babel.Node | null | undefined): void => {
    if (node && !module.bindings.has(name)) module.bindings.set(name, node);
  };
  const queue: Babel.Node[] = [program];
  for (const node of queue) {
    if (node.type === 'VariableDeclarator') bind(nameOf(node.id), node.init);
    else if (node.type === 'FunctionDeclaration') bind(node.id?.name ?? '', node);
    else if (node.type === 'CallExpression') module.calls.push(node);
    else gatherLinks(node, module);
    for (const value of Object.values(node) as unknown[])
      for (const child of [value].flat() as (Babel.Node | null)[])
        if (typeof child?.type === 'string') queue.push(child);
  }
}

function gatherLinks(node: Babel.Node, { imports, exports }: Module): void {
  if (node.type === 'ImportDeclaration') {
    for (const specifier of node.specifiers) {
      const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
      imports.set(specifier.local.name, { from: node.source.value, name });
    }
  } else if (node.type === 'ExportDefaultDeclaration') exports.set('default', node.declaration);
  else if (node.type === 'ExportSpecifier') exports.set(nameOf(node.exported), node.local);
  else if (node.type === 'ExportNamedDeclaration') {
    const { declaration } = node;
    if (declaration?.type === 'FunctionDeclaration') exports.set(declaration.id?.name ?? '', declaration);
    if (declaration?.type === 'VariableDeclaration')
      for (const { id } of declaration.declarations) exports.set(nameOf(id), id);
  } else if (node.type === 'AssignmentExpression') {
    const [isExport, name = 'default'] = /^(?:module\.)?exports(?:\.(\w+))?$/.exec(nameOf(node.left)) ?? [];
    if (isExport) exports.set(name, node.right);
  }
}

/** A setting that says what is published. One that only code could work out holds the site back. */
export function spelledOut(settings: ValueMap, key: string, file: string): Value | undefined {
  const value = own(settings, key);
  if (value === null || (Array.isArray(value) && value.includes(null)))
    throw new ProjectFault(
      file,
      1,
      `"${key}" is worked out by code, which is never run. Write its value out.`,
    );
  return value;
}

/** The first of these files that is there, in any kind of script. */
export function findScript(files: ProjectFiles, ...stems: string[]): string | null {
  return files.first(...stems.flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => stem + extension)));
}
