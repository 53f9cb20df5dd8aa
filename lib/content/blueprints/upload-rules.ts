import { asNumber, asTextList } from '@/lib/text/values';
import type { Field } from './blueprint';

const MEGABYTE = 2 ** 20;
const USUAL_KINDS = ['jpg', 'png', 'gif', 'webp', 'heic', 'pdf', 'txt', 'csv', 'docx', 'xlsx', 'odt'];

/** All the files of one submission together. */
export const MAX_UPLOAD_BYTES = 25 * MEGABYTE;

export interface UploadRules {
  maxFiles: number;
  maxBytes: number;
  extensions: string[];
}

export function isFileField({ type }: Pick<Field, 'type'>): boolean {
  return type === 'files' || type === 'assets';
}

/** From the field's own keys, or from its rules as Statamic spells them. */
export function uploadRules({ config, rules }: Pick<Field, 'config' | 'rules'>): UploadRules {
  const ruled = (name: RegExp): string | undefined => rules.find((rule) => name.test(rule))?.split(':')[1];
  const kilobytes = Number(ruled(/^max_filesize:/) ?? (asNumber(config.max_megabytes) ?? 5) * 1024);
  const named = ruled(/^(mimes|extensions):/)?.split(',') ?? asTextList(config.extensions);
  const usual = rules.includes('image') ? USUAL_KINDS.slice(0, 5) : USUAL_KINDS;
  return {
    maxFiles: asNumber(config.max_files) ?? 5,
    maxBytes: Math.min(kilobytes * 1024 || MEGABYTE, MAX_UPLOAD_BYTES),
    extensions: named.length > 0 ? [...new Set(named.map(plainExtension))] : usual,
  };
}

export function plainExtension(name: string): string {
  return name
    .toLowerCase()
    .replace(/^.*\./s, '')
    .trim()
    .replace(/^jpeg$/, 'jpg');
}

export function describeSize(bytes: number): string {
  return bytes < MEGABYTE ? `${Math.round(bytes / 1024)} KB` : `${Number((bytes / MEGABYTE).toFixed(1))} MB`;
}
