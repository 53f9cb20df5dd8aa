import { asMap, asText, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import type { ConfigFile, ConfigFiles } from './config-files';
import type { Languages } from './languages';

export interface GlobalSet {
  handle: string;
  file: string;
  /** By language, with what each inherits filled in. */
  values: Map<string, ValueMap>;
}

/** Reads all three layouts: values under `data`, in a folder per language with `origin`, or with `sites`. */
export function readGlobals(configs: ConfigFiles, languages: Languages): GlobalSet[] {
  const main = languages[0].handle;
  return configs.list('content/globals').map((config) => {
    const fileFor = (language: string): ConfigFile | null =>
      configs.read(`content/globals/${language}/${config.handle}`);

    function valuesFor(language: string, seen: string[]): ValueMap {
      const file = fileFor(language) ?? (language === main ? fileFor('default') : null);
      if (!file) return language === main ? lowerCaseKeys(asMap(config.data.data)) : valuesFor(main, seen);
      const { origin: statedOrigin, ...values } = file.data;
      const origin = asText(asMap(config.data.sites)[language] ?? statedOrigin)?.toLowerCase();
      return origin && !seen.includes(origin)
        ? { ...valuesFor(origin, [...seen, origin]), ...values }
        : values;
    }

    return {
      handle: config.handle,
      file: config.file,
      values: new Map(languages.map(({ handle }) => [handle, valuesFor(handle, [handle])])),
    };
  });
}
