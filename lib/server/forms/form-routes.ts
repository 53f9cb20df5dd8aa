import { isFileField, MAX_UPLOAD_BYTES } from '@/lib/content/blueprints/upload-rules';
import type { SiteForm } from '@/lib/content/forms';
import { sentUnder } from '@/lib/forms/read-answers';
import { submitForm, WHOLE_FORM } from '@/lib/forms/submit-form';
import { openDictionary } from '@/lib/site/dictionaries';
import { presentForm } from '@/lib/site/present/present-form';
import { destinationOf } from '@/lib/site/routes/open-route';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { localAddress, pathOfAddress, splitSuffix } from '@/lib/text/url-path';
import { translatorFor } from '@/lib/site/wording';
import {
  describeRefusal,
  failure,
  personal,
  refusedAsJson,
  succeeded,
  withRetryTime,
  type RouteHandler,
} from '../http/handlers';
import { MAX_BODY_BYTES, readSent } from '../http/read-input';
import { text } from '../http/responses';
import type { PersonalVisit } from '../http/visit';
import { contentScreen } from '../pages/content-screen';
import { plainHtml } from '../pages/plain-html';
import { themed, themePage, type Reply } from '../pages/screen';

/** Looks the form up, and keeps it behind whatever guards the whole site. */
function formRoute(answer: (visit: PersonalVisit, form: SiteForm) => Promise<Reply>): RouteHandler {
  return personal(async (visit, { handle }) => {
    if (await visit.view.admitToSite()) return failure(visit, 403);
    const form = visit.view.index.forms.get(String(handle));
    return form ? answer(visit, form) : failure(visit, 404, visit.context.t('form_unknown'));
  });
}

/** The form on a page of its own. */
export const showForm = formRoute((visit, form) => pageOfForm(visit, form, 200));

export const serveChallenge = formRoute(async ({ context }, form) =>
  Response.json(await (await import('@/lib/forms/captcha')).makeChallenge(context, form.handle)),
);

/** What a dictionary field offers for what has been typed. */
export const serveOptions = formRoute(async (visit, form) => {
  const field = form.fields.find(
    ({ handle, type }) => handle === visit.query.get('field') && type === 'dictionary',
  );
  if (!field) return failure(visit, 404);
  const items = await openDictionary(visit.view, field.config).search(
    visit.query.get('q')?.slice(0, 100) ?? '',
  );
  return Response.json(items.slice(0, 50).map(({ value, label }) => ({ value, label })));
});

export const receiveForm = formRoute(async (visit, form) => {
  const sent = await readSent(
    visit.request,
    MAX_BODY_BYTES + (form.fields.some(isFileField) ? MAX_UPLOAD_BYTES : 0),
  );
  const [from] = splitSuffix(localAddress(String(sentUnder(sent, '_page')[0])) ?? '');
  // In the language of the page that holds the form.
  const t = translatorFor(visit.view, destinationOf(visit.view, pathOfAddress(from || '/')).language);
  const result = await submitForm({ ...visit.context, t }, visit.view, form, sent);
  if (result.outcome === 'accepted') {
    const name = encodeURIComponent(form.handle);
    return succeeded(visit, form.redirect ?? `${from || `/api/forms/${name}`}?sent=${name}#form-${name}`);
  }
  if (visit.wantsJson) return refusedAsJson(result, t);

  const { status, errors } = describeRefusal(result, t);
  const refusedForm = {
    handle: form.handle,
    values: result.typed,
    errors: result.outcome === 'invalid' ? errors : { [WHOLE_FORM]: errors.form ?? '' },
  };
  const again = { ...visit, refusedForm };
  const outcome = from ? await destinationOf(visit.view, pathOfAddress(from)).open(visit.view) : null;
  const markup =
    outcome?.kind === 'page' ? await plainHtml(await contentScreen(again, outcome.page, status)) : '';
  // The page may have lost its form since it was opened.
  const response = markup.includes(`id="form-${escapeMarkup(form.handle)}"`)
    ? text(markup, 'text/html', status)
    : await pageOfForm(again, form, status);
  return withRetryTime(response, result);
});

async function pageOfForm(visit: PersonalVisit, { handle }: SiteForm, status: number): Promise<Reply> {
  const form = await presentForm(visit.view, handle);
  return form
    ? themed(visit, (theme) => themePage('SiteFormPage', { theme, form }), status)
    : failure(visit, 404);
}
