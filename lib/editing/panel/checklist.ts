import { randomUUID } from 'node:crypto';
import { UserError } from '@/lib/config/user-error';
import { SAMPLES } from '@/lib/import/examples/samples';
import { letterAsHtml, letterAsText } from '@/lib/mail/letter';
import { openMailer } from '@/lib/mail/mailer';
import { fromAddress } from '@/lib/mail/queue-mail';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { AdminContext } from './admin-context';

/** Which of a new site's first steps are done. */
export interface Checklist {
  look: boolean;
  post: boolean;
  mail: boolean;
  invite: boolean;
}

/** Null once all is done, or an admin has put it away. */
export async function checklist({
  site: { database },
  view,
  context,
}: AdminContext): Promise<Checklist | null> {
  const marks = await database.counter.findMany({
    where: { name: { in: ['checklist-hidden', 'mail-tested'] } },
  });
  if (marks.some(({ name }) => name === 'checklist-hidden')) return null;
  const { preset, logo, icon, accent, fonts, footer } = view.settings.theme;
  const hasBlog = [...view.index.collections.values()].some(({ isDated }) => isDated);
  const steps = {
    look: preset !== 'journal' || Boolean(logo ?? icon ?? accent ?? fonts.headings ?? fonts.text ?? footer),
    post: inventory(view).some(
      ({ status, collection, slug, title }) =>
        status === 'published' &&
        (!hasBlog || view.index.collections.get(collection)?.isDated) &&
        !SAMPLES.some((sample) => sample.slug === slug && sample.keys.includes(`title: ${title}`)),
    ),
    mail: context.canSendMail && marks.length > 0,
    invite: (await database.staff.count()) > 1,
  };
  return Object.values(steps).every(Boolean) ? null : steps;
}

export async function hideChecklist({ site }: AdminContext): Promise<void> {
  await mark(site, 'checklist-hidden');
}

/** Goes straight to the mail server, past the outbox, so that its answer can be shown at once. */
export async function sendTestMail({ site, staff, context }: AdminContext): Promise<{ to: string }> {
  const { sender, canSendMail } = context;
  if (!canSendMail)
    throw new UserError(
      'There is no mail server yet. Start the site with SMTP_URL set to the address that your email service gives you.',
    );
  const letter = {
    to: staff.email,
    subject: 'A test of your email',
    paragraphs: [`${sender.siteTitle} can send email. This is how its messages look.`],
    action: { label: 'Open the site', url: sender.origin },
  };
  const [mailer, id] = [await openMailer(site.environment), randomUUID()];
  const fate = await mailer.send({
    ...{ id, fileName: id, headers: {}, from: fromAddress(sender), to: letter.to, subject: letter.subject },
    text: letterAsText(letter, sender.siteTitle),
    html: letterAsHtml(letter, sender.siteTitle, sender),
  });
  mailer.close();
  if (fate.outcome !== 'sent')
    throw new UserError(
      `It was not sent: ${fate.reason}\nCheck SMTP_URL, and the sender's address in Settings.`,
    );
  await mark(site, 'mail-tested');
  return { to: staff.email };
}

async function mark({ database }: Site, name: string): Promise<void> {
  await database.counter.upsert({ where: { name }, create: { name, value: 1 }, update: {} });
}
