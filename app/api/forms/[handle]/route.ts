import { isFileField, MAX_UPLOAD_BYTES } from '@/lib/content/blueprints/upload-rules';
import type { SiteForm } from '@/lib/content/forms';
import { sentUnder } from '@/lib/forms/read-answers';
import { submitForm, WHOLE_FORM } from '@/lib/forms/submit-form';
import { presentForm } from '@/lib/site/present/present-form';
import { destinationOf } from '@/lib/site/routes/open-route';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { localAddress, pathOfAddress, splitSuffix } from '@/lib/text/url-path';
import { translatorFor } from '@/lib/site/wording';
import {
  describeRefusal,
  failure,
  refusedAsJson,
  succeeded,
  withRetryTime,
} from '@/lib/server/http/handlers';
import { MAX_BODY_BYTES, readSent } from '@/lib/server/http/read-input';
import { text } from '@/lib/server/http/responses';
import type { PersonalVisit } from '@/lib/server/http/visit';
import { contentScreen } from '@/lib/server/pages/content-screen';
import { plainHtml } from '@/lib/server/pages/plain-html';
import { themePage, type Reply } from '@/lib/server/pages/screen';
import { themed } from '@/lib/server/pages/theme-for';
import { formRoute } from '@/lib/server/forms/form-route';

/** The form on a page of its own. */
export const GET = formRoute((visit, form) => pageOfForm(visit, form, 200));

export const POST = formRoute(async (visit, form) => {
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
