import type { Unsaved } from '@/lib/site/pages/preview-page';
import { SYSTEM } from '@/lib/site/access/viewer';
import { previewPage, unpublishedAt } from '@/lib/site/pages/preview-page';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { editableBy } from '@/lib/editing/publishing/ownership';
import { PREVIEW_PREFIX, unsavedOf } from '@/lib/editing/publishing/preview';
import { linkViewer, openPreviewPath } from '@/lib/editing/publishing/preview-links';
import { withOwnMediaOnly } from '@/lib/media/preview-media';
import { staffOf } from '../admin/staff-session';
import { failure } from '../http/handlers';
import type { PersonalVisit } from '../http/visit';
import { contentScreen } from './content-screen';
import { toResponse } from './plain-html';
import type { Reply } from './screen';
import { serveMedia } from './serve-media';

/** Answers a preview link, and staff at the address of an entry that is not live. Null for any other request. */
export async function servePreview(visit: PersonalVisit, path: string): Promise<Reply | null> {
  const { runtime, view, request, query } = visit;
  if (!path.startsWith(PREVIEW_PREFIX)) {
    const id = unpublishedAt(view, path);
    const staff = id === null ? null : await staffOf(visit);
    const admission = await view.as(SYSTEM).admit(staff && id);
    const mayRead =
      staff && 'facts' in admission && (await editableBy(runtime.site.database, staff))(admission.facts);
    return mayRead ? savedPreview(visit, admission.facts.id) : null;
  }
  const { entryId, file } = await openPreviewPath(runtime.site.database, runtime.secret, path);
  const media = view.index.media.atSitePath(file ?? '');
  const served =
    media &&
    (await serveMedia(media, Number(query.get('w')), request.headers, runtime.site.environment.dataDir));
  if (served) return served;
  if (entryId && 'facts' in (await view.as(SYSTEM).admit(entryId))) return savedPreview(visit, entryId);
  return failure(visit, 404, 'This preview link has expired or been revoked. Ask for a new one.');
}

/** An entry in the real theme, with `unsaved` in place of its file. */
export async function renderPreview(
  visit: PersonalVisit,
  id: string,
  unsaved: Unsaved | null,
): Promise<Response> {
  const { site, secret } = visit.runtime;
  const view = visit.view.as(await withOwnMediaOnly(site, await linkViewer(site.database, secret, id)));
  const outcome = await previewPage(view, unsaved);
  const response = await toResponse(
    outcome.kind === 'page'
      ? await contentScreen({ ...visit, view }, outcome.page, 200)
      : await failure(
          { ...visit, wantsJson: false },
          404,
          'This entry sends its readers elsewhere, so it has no page of its own.',
        ),
  );
  response.headers.set('X-Robots-Tag', 'noindex');
  // Its author's HTML must not act with the session of the editor who reads it.
  response.headers.set('Content-Security-Policy', "script-src 'self'; object-src 'none'");
  return response;
}

async function savedPreview(visit: PersonalVisit, id: string): Promise<Response> {
  const { site } = visit.runtime;
  const state =
    (await site.database.workingCopy.count({ where: { entryId: id } })) > 0
      ? await editorState(site, id)
      : null;
  return renderPreview(visit, id, state && unsavedOf(site, state, state.values));
}
