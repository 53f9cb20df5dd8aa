import { ANONYMOUS } from '@/lib/site/access/viewer';
import type { Asset, Fields, ResolvedField } from '@/lib/content/blueprints/field-value';
import { UserError } from '@/lib/config/user-error';
import { html, trustedMarkup, type Markup } from '@/lib/text/markup';
import { mailMasthead, type MailLook } from '../mail-look';
import type { Message } from '../mailer';
import { asSubject, fromAddress, type Sender } from '../queue-mail';
import { presentEntry } from '@/lib/site/present/present-entry';
import { readableFields } from '@/lib/site/present/shown-fields';
import type { FullEntry } from '@/lib/site/present/view-models';
import type { SiteView } from '@/lib/site/site-view';
import { previewViewer } from '@/lib/editing/publishing/preview';
import { translatorFor } from '@/lib/site/wording';
import type { Translate } from '@/lib/text/translate';

/** How long the pictures of a protected entry can be fetched from its mail. */
const PICTURE_HOURS = 365 * 24;
const UNSUBSCRIBE = 'https://unsubscribe.invalid/';

export type EditionKind = 'full' | 'teaser';

export interface Edition {
  subject: string;
  html: string;
  text: string;
}

/** What the gate lets this viewer have by mail. Null where that is not even the title. */
export async function editionFor(view: SiteView, entryId: string): Promise<EditionKind | null> {
  const { access } = await view.admit(entryId);
  return access === 'open' ? 'full' : access === 'locked' && !(await view.admitToSite()) ? 'teaser' : null;
}

/** One mail for all who get this kind. Whatever else it links to is seen as a guest would. */
export async function composeEdition(
  view: SiteView,
  sender: Sender,
  entryId: string,
  kind: EditionKind,
): Promise<Edition> {
  const guest = view.as(ANONYMOUS);
  const isPublic = (await guest.admit(entryId)).access === 'open';
  const reader =
    kind === 'full' && !isPublic ? view.as(previewViewer(sender.secret, entryId, PICTURE_HOURS)) : guest;
  const admission = await reader.admit(entryId);
  if (!('facts' in admission))
    throw new UserError('A guest cannot know of this entry, so it has no teaser to email.');
  const entry = await presentEntry(reader, admission);
  const url = sender.origin + (entry.url ?? '/');
  const { locale, direction } = view.language(entry.language);
  const t = translatorFor(view, entry.language);
  const date = entry.date?.toLocaleDateString(locale, {
    dateStyle: 'long',
    timeZone: view.settings.timezone,
  });
  const { forMail, asPlainText } = await import('./mail-markup');
  const isForPayers = admission.access === 'locked' && Boolean(admission.refusal.tiers?.length);
  const { look } = sender;
  const article = forMail(articleOf(entry, url, date, isForPayers, t, look).html, url, look);

  const footer = html`<p style="margin:24px 0 0;color:#6b645a;font:13px/1.5 system-ui,sans-serif;text-align:center">${look.footer && html`<span style="display:block;margin-bottom:8px;white-space:pre-line">${look.footer}</span>`}${t('mail_post_reason', { site: sender.siteTitle })} <a href="${UNSUBSCRIBE}" style="color:#6b645a">${t('mail_post_unsubscribe')}</a></p>`;
  const page = html`<!doctype html><html lang="${locale}" dir="${direction}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${entry.title}</title></head>
<body style="margin:0;background:${look.paper}"><div style="display:none">${entry.excerpt}</div>
<table role="presentation" width="100%" style="table-layout:fixed"><tr><td align="center" style="padding:28px 12px">
<div style="max-width:620px;text-align:start;overflow-wrap:break-word">
<p style="margin:0 0 20px;text-align:center"><a href="${sender.origin}" style="text-decoration:none">${mailMasthead(look, sender.siteTitle)}</a></p>
<div style="padding:32px 28px;border:1px solid #e7e1d7;border-radius:10px;background:#ffffff;color:#33302a;font:18px/1.6 ${look.text}">${trustedMarkup(article)}</div>
${footer}</div></td></tr></table></body></html>`;
  return {
    subject: asSubject(entry.title),
    html: page.html,
    text: `${asPlainText(article)}\n\n-- \n${sender.siteTitle}\n${t('mail_post_unsubscribe')}: ${UNSUBSCRIBE}\n`,
  };
}

/** Adds one subscriber's way out. A test has no token, and its link leads nowhere. */
export function addressEdition(
  { subject, ...bodies }: Edition,
  sender: Sender,
  token = 'none',
): Pick<Message, 'from' | 'subject' | 'html' | 'text' | 'headers'> {
  const link = `${sender.origin}/api/newsletter/unsubscribe?token=${token}`;
  // Only the last: the entry's own text must not be able to hand the token to anyone.
  const withLink = (body: string): string =>
    body.slice(0, body.lastIndexOf(UNSUBSCRIBE)) +
    link +
    body.slice(body.lastIndexOf(UNSUBSCRIBE) + UNSUBSCRIBE.length);
  return {
    ...{ subject, from: fromAddress(sender), html: withLink(bodies.html), text: withLink(bodies.text) },
    headers: {
      'List-Unsubscribe': `<${link}>`,
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
      Precedence: 'bulk',
    },
  };
}

function articleOf(
  entry: FullEntry,
  url: string,
  date: string | undefined,
  isForPayers: boolean,
  t: Translate,
  look: MailLook,
): Markup {
  const byline = [...entry.authors.map(({ title }) => title), date].filter(Boolean).join(' · ');
  const lead = entry.subtitle ?? entry.summary;
  return html`<h1>${entry.title}</h1>
${lead && html`<p style="color:#6b645a;font-size:20px">${lead}</p>`}
${byline && html`<p style="color:#6b645a;font:14px system-ui,sans-serif">${byline}</p>`}
${entry.hero && pictureOf(entry.hero)}${entry.shown.map(fieldMarkup)}${entry.gallery.filter((image) => image.url !== entry.hero?.url).map(pictureOf)}
${entry.lock && html`<p><em>${t(isForPayers ? 'billing_teaser' : 'mail_post_locked')}</em></p>`}
<p style="margin:28px 0 0"><a href="${url}" style="${look.button}">${t(entry.lock ? 'mail_post_continue' : 'mail_post_button')}</a></p>`;
}

function pictureOf({ url, alt, name, isImage, size }: Asset): Markup {
  return isImage
    ? html`<p><img src="${url}" alt="${alt}" width="${size?.width ?? 560}"></p>`
    : html`<p><a href="${url}">${name}</a></p>`;
}

function fieldMarkup(field: ResolvedField): unknown {
  const inner = (fields: Fields): unknown => readableFields(fields).map(([, child]) => fieldMarkup(child));
  switch (field.kind) {
    case 'blocks':
      return field.blocks.map((block) =>
        block.kind === 'prose' ? trustedMarkup(block.html) : inner(block.fields),
      );
    case 'text':
      return html`<p style="white-space:pre-line">${field.text}</p>`;
    case 'code':
      return trustedMarkup(field.html);
    case 'assets':
      return field.assets.map(pictureOf);
    case 'link':
    case 'video':
      return html`<p><a href="${field.url}">${field.url}</a></p>`;
    case 'list':
      return html`<ul>${field.items.map((item) => html`<li>${item}</li>`)}</ul>`;
    case 'table':
      return html`<table>${field.rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table>`;
    case 'grid':
      return field.rows.map(inner);
    case 'group':
      return inner(field.fields);
    default:
      return null;
  }
}
