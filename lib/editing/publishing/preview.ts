import { ANONYMOUS, type Viewer } from '@/lib/site/access/viewer';
import { editedBytes, parsedBytes } from '../entry-file';
import type { Unsaved } from '@/lib/site/pages/preview-page';
import type { Site } from '@/lib/site/site';
import { parseDate } from '@/lib/text/parse-date';
import { seal, unseal } from '@/lib/text/secrets';
import { encodePath } from '@/lib/text/url-path';
import { asText, type ValueMap } from '@/lib/text/values';
import { toFileEdit, type EditorState } from './editor-state';

export const PREVIEW_PREFIX = '/_preview/';
const HOUR = 3_600_000;

/** Sees one entry whatever its status, and is a guest to all the rest. */
export function previewViewer(secret: string, entryId: string, hours = 2): Viewer {
  // The same address all through an hour, so that the browser keeps its images while the editor types.
  const until = (Math.floor(Date.now() / HOUR) + hours) * HOUR;
  const mediaUrl = (file: string): string =>
    `${PREVIEW_PREFIX}${seal(secret, 'preview-file', file, until)}/${encodePath(file.split('/').at(-1) ?? '')}`;
  return { ...ANONYMOUS, preview: { entryId, mediaUrl } };
}

export function previewPath(secret: string, entryId: string, until: Date): string {
  return PREVIEW_PREFIX + seal(secret, 'preview-entry', entryId, until.getTime());
}

/** What an address below the prefix opens. Both are null once it has expired. */
export function readPreviewPath(
  secret: string,
  path: string,
): { entryId: string | null; file: string | null } {
  const [token = ''] = path.slice(PREVIEW_PREFIX.length).split('/');
  return { entryId: unseal(secret, 'preview-entry', token), file: unseal(secret, 'preview-file', token) };
}

export function unsavedOf(site: Site, state: EditorState, values: ValueMap): Unsaved {
  const { file } = state.facts;
  const contents = parsedBytes(
    site,
    file,
    editedBytes(site, file, state.opened.bytes, toFileEdit(state, values)),
  );
  const date = parseDate(asText(values.date) ?? '', site.index.conventions);
  return { contents, date: date.ok && values.date !== state.fileValues.date ? date.time : null };
}
