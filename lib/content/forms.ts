import type { BlueprintSection, Field } from './blueprints/blueprint';
import type { Blueprints } from './blueprints/read-blueprints';
import { isDetourAddress } from '@/lib/config/settings';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asList, asNumber, asText, asTextList, isMap, type Value } from '@/lib/text/values';
import type { ConfigFiles } from './config-files';

/** Each value may hold `{{ handle }}` for what the visitor answered. */
export interface FormMail {
  to: string[];
  from: string | null;
  replyTo: string | null;
  subject: string | null;
  /** Said in place of the answers, as in a reply to the visitor. */
  message: string | null;
}

export interface SiteForm {
  handle: string;
  file: string;
  title: string;
  honeypot: string;
  isStored: boolean;
  hasCaptcha: boolean;
  mails: FormMail[];
  webhook: string | null;
  button: string | null;
  success: string | null;
  redirect: string | null;
  /** Null leaves it to the site's setting. */
  retentionDays: number | null;
  sections: BlueprintSection[];
  fields: Field[];
}

/** A form whose file or blueprint is broken is left out, since it would take answers and lose them. */
export function readForms(
  configs: ConfigFiles,
  roots: string[],
  blueprints: Blueprints,
): Map<string, SiteForm> {
  const forms = roots
    .flatMap((root) => configs.list(`${root}forms`))
    .flatMap((config): [string, SiteForm][] => {
      const { handle, file, data } = config;
      const blueprint = blueprints.get(`forms/${handle}`);
      if (config.isBroken || (blueprint?.isOpenEnded && blueprint.fields.length === 0)) return [];
      const address = (key: string, isValid: (typed: string) => boolean, advice: string): string | null => {
        const typed = asText(data[key]);
        if (!typed || isValid(typed)) return typed;
        configs.fail(config, key, `"${key}" must start with ${advice}.`);
        return null;
      };
      const sections = (blueprint?.tabs ?? [])
        .flatMap((tab) => tab.sections)
        .map((section) => ({ ...section, fields: section.fields.map(withImpliedRules) }));
      const fields = sections.flatMap((section) => section.fields);
      let honeypot = asText(data.honeypot) ?? 'honeypot';
      // Otherwise every real answer would count as spam.
      while (fields.some((field) => field.handle === honeypot)) honeypot += '_';
      const form = {
        ...{ handle, file, honeypot, sections, fields },
        title: asText(data.title) ?? titleFromSlug(handle),
        isStored: asBoolean(data.store) !== false,
        hasCaptcha: asBoolean(data.captcha) === true,
        mails: asList(data.email).map(readMail),
        webhook: address(
          'webhook',
          (url) => /^https?:\/\//.test(url) && URL.canParse(url),
          'https:// or http://',
        ),
        redirect: address('redirect', isDetourAddress, '/ or https://'),
        button: asText(data.button),
        success: asText(data.success),
        retentionDays: asNumber(data.retention_days),
      };
      if (form.mails.some(({ to }) => to.length === 0 || to.some((recipient) => !/@|\{\{/.test(recipient))))
        configs.fail(
          config,
          'email',
          'Each email needs "to", with email addresses or a field such as {{ email }}.',
        );
      return [[handle, form]];
    });
  return new Map(forms);
}

function readMail(value: Value): FormMail {
  const mail = isMap(value) ? value : { to: value };
  return {
    to: [mail.to, mail.cc, mail.bcc]
      .flatMap(asTextList)
      .flatMap((list) => list.split(/\s*[,;]\s*/))
      .filter(Boolean),
    from: asText(mail.from),
    replyTo: asText(mail.reply_to),
    subject: asText(mail.subject),
    message: asText(mail.message),
  };
}

/** What a browser checks for an input of this kind, the server must too. */
function withImpliedRules(field: Field): Field {
  const kind = asText(field.config.input_type) ?? '';
  const implied = [
    ...(kind === 'email' || kind === 'url' ? [kind] : []),
    ...(field.type === 'toggle' && field.rules.includes('required') ? ['accepted'] : []),
  ];
  return { ...field, rules: [...new Set([...field.rules, ...implied])] };
}
