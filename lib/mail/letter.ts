import { escapeMarkup } from '@/lib/text/escape-markup';
import { mailMasthead, type MailLook } from './mail-look';

/** A short message with at most one thing to click. Every part is plain text. */
export interface Letter {
  to: string;
  subject: string;
  paragraphs: string[];
  replyTo?: string;
  /** Labelled answers, as from a form. */
  answers?: [label: string, answer: string][];
  /** Someone else's words. */
  quote?: string;
  action?: { label: string; url: string };
  footnote?: { text: string; url?: string };
}

export function letterAsText(
  { paragraphs, answers = [], quote, action, footnote }: Letter,
  siteTitle: string,
): string {
  const parts = [
    ...paragraphs,
    ...answers.map(([label, answer]) => `${label}:\n${answer.replace(/^/gm, '  ')}`),
    quote?.replace(/^/gm, '> '),
    action && `${action.label}:\n${action.url}`,
    footnote && [footnote.text, footnote.url].filter(Boolean).join('\n'),
    `-- \n${siteTitle}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** Styles are inline, since many mail programs drop a style sheet. */
export function letterAsHtml(
  { subject, paragraphs, answers = [], quote, action, footnote }: Letter,
  siteTitle: string,
  { locale, look }: { locale: string; look: MailLook },
): string {
  const link = (url: string, label: string, style: string): string =>
    `<a href="${escapeMarkup(url)}" style="${style}">${escapeMarkup(label)}</a>`;
  const parts = [
    `<p style="margin:0 0 24px">${mailMasthead(look, siteTitle).html}</p>`,
    ...paragraphs.map((paragraph) => `<p style="margin:0 0 16px">${escapeMarkup(paragraph)}</p>`),
    ...answers.map(
      ([label, answer]) =>
        `<p style="margin:0 0 16px;white-space:pre-wrap"><span style="display:block;color:#6b645a;font-size:14px">${escapeMarkup(label)}</span>${escapeMarkup(answer)}</p>`,
    ),
    quote &&
      `<blockquote style="margin:0 0 16px;padding-left:16px;border-left:3px solid #ddd6cb;white-space:pre-wrap">${escapeMarkup(quote)}</blockquote>`,
    action && `<p style="margin:24px 0">${link(action.url, action.label, look.button)}</p>`,
    footnote &&
      `<p style="margin:0;color:#6b645a;font-size:14px">${footnote.url ? link(footnote.url, footnote.text, 'color:inherit') : escapeMarkup(footnote.text)}</p>`,
  ];
  return [
    `<!doctype html><html lang="${escapeMarkup(locale)}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeMarkup(subject)}</title></head>`,
    `<body style="margin:0;padding:32px 16px;background:${look.paper};color:#1f1c18;font:16px/1.55 system-ui,sans-serif">`,
    '<div style="max-width:520px;margin:auto;padding:32px;border:1px solid #e7e1d7;border-radius:10px;background:#ffffff">',
    ...parts.filter(Boolean),
    '</div></body></html>',
  ].join('\n');
}
