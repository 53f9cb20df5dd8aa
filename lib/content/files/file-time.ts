import type { SiteFile } from './site-folder';

/** When a file was last changed. Null on Vercel, which dates every file by the build's clone, and then in 2018. */
export function fileTime({ modifiedAt }: SiteFile): number | null {
  return process.env.VERCEL?.trim() ? null : modifiedAt;
}
