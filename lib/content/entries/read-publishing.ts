import { printable } from '@/lib/config/log';
import { parseDate, type DateConventions } from '@/lib/text/parse-date';
import { SourceError } from '@/lib/text/problem';
import { asBoolean, asText, isBlank, type Value, type ValueMap } from '@/lib/text/values';
import { fileTime } from '../files/file-time';
import type { Layout } from '../files/layout';
import type { SiteFile } from '../files/site-folder';
import type { DescribedEntry } from './entry';
import { findKey, findValue, KEYS } from './entry-keys';
import { dateInPath } from './file-name';

export type Publishing = Pick<DescribedEntry, 'date' | 'expiresAt' | 'updatedAt' | 'publishKeys'>;

export interface PublishingInput {
  data: ValueMap;
  lines: Record<string, number>;
  file: SiteFile;
  /** The date in the file's name, or failing that in its origin's. */
  nameDate: string | null;
  isDated: boolean;
  layout: Layout;
  conventions: DateConventions;
}

interface StatedDate {
  key: string | null;
  value: Value;
}

/** Reads whether and when an entry is live. Whatever is unclear throws, because a guess could publish it. */
export function readPublishing(input: PublishingInput): Publishing {
  const { data, conventions } = input;
  const statedDate = findDate(input);
  const statedExpiry = findKey(data, KEYS.expiry);
  const statedUpdate = asText(findValue(data, KEYS.updated));
  const updated = statedUpdate === null ? null : parseDate(statedUpdate, conventions);
  const updatedAt = updated?.ok ? updated.time : null;
  const fallback =
    input.isDated && input.layout === 'structured' ? (updatedAt ?? fileTime(input.file)) : null;
  const asTyped = (stated: StatedDate | null): string | null => stated && printable(String(stated.value));
  return {
    date: statedDate ? toTime(statedDate, input) : fallback,
    expiresAt: statedExpiry && toTime(statedExpiry, input),
    updatedAt,
    publishKeys: {
      published: readPublished(input),
      date: asTyped(statedDate),
      expiry: asTyped(statedExpiry),
    },
  };
}

function readPublished({ data, lines, file, layout }: PublishingInput): boolean | null {
  const opinions: boolean[] = [];
  // Where `published` holds a date, it is checked as one.
  if (!isBlank(data.published)) opinions.push(asBoolean(data.published) ?? true);
  if (!isBlank(data.draft)) {
    const isDraft = asBoolean(data.draft);
    if (isDraft === null) throw new SourceError('"draft" must be true or false.', lines.draft);
    opinions.push(!isDraft);
  }
  if ('published_at' in data && isBlank(data.published_at)) opinions.push(false);
  if (layout === 'plain') {
    // How Obsidian, Eleventy and Hugo keep a file back.
    const switches = [data.publish, data['dg-publish']].map(asBoolean);
    if (switches.includes(false) || data.permalink === false || asBoolean(data.headless) === true)
      opinions.push(false);
    if (/^(draft|private|pending|trash)$/i.test(asText(data.status) ?? '')) opinions.push(false);
    if (/(^|\/)_drafts\//.test(file.path)) opinions.push(false);
  }
  return opinions.length > 0 ? opinions.every(Boolean) : null;
}

function findDate(input: PublishingInput): StatedDate | null {
  const { data, file, nameDate, isDated, layout } = input;
  const published = publishedAsDate(input);
  const publishTime = findKey(data, KEYS.publishTime);
  if (!isDated) return publishTime ?? published;
  const fromName = (text: string | null): StatedDate | null => (text ? { key: null, value: text } : null);
  const fromKeys = publishTime ?? findKey(data, ['date']) ?? published ?? findKey(data, KEYS.date);
  if (layout === 'structured') return fromName(nameDate) ?? fromKeys;
  const address = findKey(data, KEYS.address);
  const inAddress = dateInPath(asText(address?.value) ?? '');
  return (
    fromKeys ??
    fromName(nameDate) ??
    (address && inAddress ? { key: address.key, value: inAddress } : fromName(dateInPath(file.path)))
  );
}

function publishedAsDate(input: PublishingInput): StatedDate | null {
  const value = input.data.published;
  if (isBlank(value) || asBoolean(value) !== null) return null;
  if (!/\d{4}/.test(asText(value) ?? ''))
    throw new SourceError('"published" must be true, false or a date.', input.lines.published);
  const stated = { key: 'published', value };
  toTime(stated, input);
  return stated;
}

function toTime({ key, value }: StatedDate, { lines, conventions }: PublishingInput): number {
  const parsed = parseDate(asText(value) ?? JSON.stringify(value), conventions);
  if (parsed.ok) return parsed.time;
  throw new SourceError(
    `${key ? `In "${key}",` : "In the file's name,"} ${parsed.reason}`,
    key ? lines[key] : 1,
  );
}
