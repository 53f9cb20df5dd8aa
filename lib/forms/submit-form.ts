import { clientKey } from '@/lib/site/access/address-ranges';
import { inTime } from '@/lib/site/access/decide';
import type { Context } from '@/lib/accounts/context';
import { invalid, type Invalid } from '@/lib/accounts/validation';
import { log } from '@/lib/config/log';
import type { SiteForm } from '@/lib/content/forms';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import type { FormVerdict, Submitting } from './form-code';
import { queueWebhook } from '@/lib/site/events/webhooks';
import type { SiteView } from '@/lib/site/site-view';
import type { ValueMap } from '@/lib/text/values';
import type { Translate } from '@/lib/text/translate';
import { mailSubmission } from './mail-submission';
import { readAnswers, sentUnder } from './read-answers';
import { storeSubmission } from './submissions';

const LISTENER_SECONDS = 15;
/** Stands for the whole form among the errors, where no field can. */
export const WHOLE_FORM = '_form';

export type Submitted = { outcome: 'accepted' } | ((Invalid | RateLimited) & { typed: ValueMap });

/** Resolves only once the submission, its mail and its webhook are committed together. */
export async function submitForm(
  context: Context,
  view: SiteView,
  form: SiteForm,
  sent: FormData | Record<string, unknown>,
): Promise<Submitted> {
  const { database, settings, sender, t } = context;
  // A robot is told that it worked, and learns nothing.
  if (sentUnder(sent, form.honeypot).some(Boolean)) return { outcome: 'accepted' };
  const { typed, values, files, errors } = await readAnswers(view, form, sent, t);
  if (Object.keys(errors).length > 0) return { ...invalid(errors), typed };
  const limited = await countAttempt(database, {
    key: ['form', clientKey(context.address)],
    limit: settings.rate_limits.forms,
  });
  if (limited) return { ...limited, typed };
  if (
    form.hasCaptcha &&
    !(await (
      await import('./captcha')
    ).spendSolution(context, form.handle, String(sentUnder(sent, 'altcha')[0])))
  )
    return {
      ...invalid({ [WHOLE_FORM]: t('form_captcha_failed') }),
      typed,
    };

  const verdict = await askListeners(
    view,
    { form: form.handle, values, files, member: view.viewer.member },
    t,
  );
  if (verdict === 'handled') return { outcome: 'accepted' };
  if (verdict)
    return {
      ...invalid({
        [form.fields.find(({ handle }) => handle === verdict.field)?.handle ?? WHOLE_FORM]: verdict.reject,
      }),
      typed,
    };

  await database.$transaction(async (transaction) => {
    const id = form.isStored
      ? await storeSubmission(transaction, { form: form.handle, values, files })
      : null;
    const event = { form: form.handle, id, values };
    await mailSubmission(transaction, context, form, values, id);
    if (form.webhook) await queueWebhook(transaction, sender.secret, form.webhook, 'form.submitted', event);
    await context.announce(transaction, 'form.submitted', event);
  });
  return { outcome: 'accepted' };
}

async function askListeners({ code }: SiteView, event: Submitting, t: Translate): Promise<FormVerdict> {
  for (const listener of [code.listeners?.['form.submitting'] ?? []].flat()) {
    try {
      const verdict = await inTime(listener(event), LISTENER_SECONDS);
      if (verdict === 'handled' || verdict?.reject) return verdict;
    } catch (error) {
      log.fault(`A listener for the form "${event.form}"`, error);
      return { reject: t('form_failed') };
    }
  }
  return undefined;
}
