import type { Context } from '@/lib/accounts/context';
import { emailFault, normaliseEmail, normaliseLine } from '@/lib/accounts/validation';
import type { SiteForm } from '@/lib/content/forms';
import type { Transaction } from '@/lib/db/database';
import { queueMail } from '@/lib/mail/queue-mail';
import { fillTemplate } from '@/lib/text/fill-template';
import { asText, own, type ValueMap } from '@/lib/text/values';
import { describeAnswer } from './read-answers';

/** A visitor's words reach a header only as one valid address or as one line, and the body only as text. */
export async function mailSubmission(
  transaction: Transaction,
  context: Context,
  form: SiteForm,
  values: ValueMap,
  id: string | null,
): Promise<void> {
  const { t } = context;
  const answer = (handle: string): string =>
    describeAnswer(
      form.fields.find((field) => field.handle === handle),
      own(values, handle),
      t,
    );
  const addressIn = (template: string): string | undefined => {
    const filled = fillTemplate(
      template.replace(/^.*<(.+)>$/s, '$1'),
      (handle) => asText(own(values, handle)) ?? '',
    );
    return emailFault(normaliseEmail(filled)) ? undefined : normaliseEmail(filled);
  };
  const answers = form.fields.flatMap(({ handle, display }): [string, string][] =>
    answer(handle) ? [[display, answer(handle)]] : [],
  );
  const { origin } = context.sender;
  for (const { to, from, replyTo, subject, message } of form.mails) {
    // Mail that claims to be from the visitor is refused by most servers, so that address is the one to reply to.
    const isFromVisitor = from?.includes('{{') ?? false;
    const sender = {
      ...context.sender,
      from: from && !isFromVisitor ? normaliseLine(from) : context.sender.from,
    };
    const recipients = new Map(
      to.flatMap((template) => (addressIn(template) ? [[addressIn(template) ?? '', template] as const] : [])),
    );
    for (const [recipient, template] of recipients) {
      await queueMail(transaction, sender, {
        to: recipient,
        replyTo: addressIn(replyTo ?? (isFromVisitor ? from : null) ?? ''),
        subject: fillTemplate(subject ?? '', answer).trim() || t('mail_form_subject', { form: form.title }),
        paragraphs: message
          ? fillTemplate(message, answer).split(/\n\s*\n/)
          : [t('mail_form_text', { form: form.title })],
        answers: message ? [] : answers,
        action:
          id && !message && !template.includes('{{')
            ? {
                label: 'Open the submissions',
                url: `${origin}${context.settings.admin.path}/forms/${encodeURIComponent(form.handle)}`,
              }
            : undefined,
      });
    }
  }
}
