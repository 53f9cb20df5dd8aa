import Papa from 'papaparse';
import * as YAML from 'yaml';
import { parseToml } from '@/lib/text/parse-toml';
import { isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { SiteFile } from '../files/site-folder';

export const DATA_FILE = /\.(ya?ml|json|toml|[ct]sv)$/i;

type TextOf = (file: SiteFile) => string;

const values = new WeakMap<SiteFile, Value>();

/** Unlike settings, data keeps the case of its keys and may be a list. Null where it does not parse. */
export function parseDataFile(file: SiteFile, textOf: TextOf): Value {
  if (!values.has(file)) {
    try {
      values.set(file, parse(file.extension, textOf(file)));
    } catch {
      values.set(file, null);
    }
  }
  return values.get(file) ?? null;
}

function parse(extension: string, text: string): Value {
  if (extension === '.json') return JSON.parse(text) as Value;
  if (extension === '.toml') return parseToml(text).data;
  if (extension === '.csv' || extension === '.tsv') {
    const delimiter = extension === '.csv' ? ',' : '\t';
    return Papa.parse<ValueMap>(text, { header: true, skipEmptyLines: true, delimiter }).data;
  }
  const [document] = YAML.parseAllDocuments(text, { uniqueKeys: false, merge: true, logLevel: 'silent' });
  // Through JSON, which refuses an alias that holds itself.
  return !document || document.errors.length > 0
    ? null
    : (JSON.parse(JSON.stringify(document.toJS())) as Value);
}

/** The files of a folder as one value: `team/leads.yml` is `team.leads`. */
export function nestDataFiles(files: SiteFile[], folder: string, textOf: TextOf): ValueMap {
  const nested: ValueMap = {};
  for (const file of files) {
    const names = file.path.slice(folder.length).replace(DATA_FILE, '').replaceAll(' ', '_').split('/');
    if (names.includes('__proto__')) continue;
    let parent = nested;
    for (const name of names.slice(0, -1)) {
      const known = own(parent, name);
      parent = parent[name] = isMap(known) ? { ...known } : {};
    }
    parent[names.at(-1) ?? ''] = parseDataFile(file, textOf);
  }
  return nested;
}
