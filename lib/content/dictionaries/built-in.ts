import codeMappings from 'cldr-core/supplemental/codeMappings.json';
import currencyData from 'cldr-core/supplemental/currencyData.json';
import containment from 'cldr-core/supplemental/territoryContainment.json';
import { IANAZone } from 'luxon';
import type { DictionaryItem } from './dictionary';

const PARTS: Record<string, { _contains: string[] } | undefined> =
  containment.supplemental.territoryContainment;
const CODES: Record<string, { _alpha3?: string; _numeric?: string } | undefined> =
  codeMappings.supplemental.codeMappings;
/** CLDR's own codes, for places that ISO 3166 does not list. */
const NOT_IN_ISO = ['AC', 'CP', 'CQ', 'DG', 'EA', 'IC', 'TA'];

const byLabel = (a: DictionaryItem, b: DictionaryItem): number =>
  String(a.name).localeCompare(String(b.name));
const partsOf = (code: string): string[] => PARTS[code]?._contains ?? [];

export function countries(locale: string): DictionaryItem[] {
  const [names, english] = [
    new Intl.DisplayNames(locale, { type: 'region' }),
    new Intl.DisplayNames('en', { type: 'region' }),
  ];
  const items = partsOf('001').flatMap((region) =>
    partsOf(region).flatMap((subregion) =>
      partsOf(subregion).flatMap((iso2) => {
        const [iso3, name = iso2] = [CODES[iso2]?._alpha3, names.of(iso2)];
        const emoji = String.fromCodePoint(...[...iso2].map((letter) => letter.charCodeAt(0) + 0x1f1a5));
        return iso3 && !NOT_IN_ISO.includes(iso2)
          ? {
              value: iso3,
              label: name,
              name,
              iso2,
              iso3,
              emoji,
              // CLDR counts Antarctica as outlying Oceania.
              region: iso2 === 'AQ' ? 'Polar' : (english.of(region) ?? ''),
              subregion: english.of(iso2 === 'AQ' ? iso2 : subregion) ?? '',
            }
          : [];
      }),
    ),
  );
  return items.sort(byLabel);
}

/** Offsets are those of this moment. */
export function timezones(): DictionaryItem[] {
  const now = Date.now();
  return [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map((name) => {
    const offset = IANAZone.create(name).formatOffset(now, 'short');
    return { value: name, label: `${name} (${offset})`, name, offset };
  });
}

/** Those that are legal tender somewhere. */
export function currencies(locale: string): DictionaryItem[] {
  const { region, fractions } = currencyData.supplemental.currencyData as {
    region: Record<string, object[]>;
    fractions: Record<string, { _digits: string }>;
  };
  const uses = Object.values(region).flatMap((list) => list.flatMap((use) => Object.entries(use)));
  const names = new Intl.DisplayNames(locale, { type: 'currency' });
  const items = [
    ...new Set(uses.filter(([, use]) => !use._to && use._tender !== 'false').map(([code]) => code)),
  ].map((code) => {
    const parts = new Intl.NumberFormat(locale, {
      style: 'currency',
      currency: code,
      currencyDisplay: 'narrowSymbol',
    }).formatToParts(0);
    const name = names.of(code) ?? code;
    return {
      value: code,
      label: `${name} (${code})`,
      code,
      name,
      symbol: parts.find(({ type }) => type === 'currency')?.value ?? code,
      decimals: Number(fractions[code]?._digits ?? 2),
    };
  });
  return items.sort(byLabel);
}
