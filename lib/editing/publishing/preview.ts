import { ANONYMOUS, type Viewer } from '@/lib/site/access/viewer';
import { editedBytes, parsedBytes } from '../entry-file';
import type { Unsaved } from '@/lib/site/pages/preview-page';
import type { Site } from '@/lib/site/site';
import { parseDate } from '@/lib/text/parse-date';
import { seal } from '@/lib/text/secrets';
import { encodePath } from '@/lib/text/url-path';
import { asText, type ValueMap } from '@/lib/text/values';
import { toFileEdit, type EditorState } from './editor-state';

export const PREVIEW_PREFIX = '/_preview/';
const HOUR = 3_600_000;

/** Sees one entry whatever its status, and is a guest to all the rest. */
export function previewViewer(
  secret: string,
  entryId: string,
  hours = 2,
  tokenOf = (file: string, until: number): string => seal(secret, 'preview-file', file, until),
): Viewer {
  // The same address all through an hour, so that the browser keeps its images while the editor types.
  const until = (Math.floor(Date.now() / HOUR) + hours) * HOUR;
  const mediaUrl = (file: string): string =>
    `${PREVIEW_PREFIX}${tokenOf(file, until)}/${encodePath(file.split('/').at(-1) ?? '')}`;
  return { ...ANONYMOUS, preview: { entryId, mediaUrl } };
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
