import type { ReactNode } from 'react';
import type { FormView } from '@/lib/content/blueprints/field-value';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { isFileField } from '@/lib/content/blueprints/upload-rules';
import { markupOf, trustedMarkup } from '@/lib/text/markup';
import { own } from '@/lib/text/values';
import assets from '../generated/assets.json';
import { Document } from '../layout/document';
import type { ThemeProps } from '../theme';
import { Notice } from './fields';
import { Question } from './question';

interface SiteFormProps extends ThemeProps {
  form: FormView;
}

/** Any form of the site, rendered from its blueprint or by the site's own template of the same name. */
export function SiteFormView({ theme, form }: SiteFormProps): ReactNode {
  const { handle, sections } = form;
  const id = `form-${handle}`;
  if (!theme.hasServer)
    return (
      <p className="rounded-md border border-rule px-4 py-3 text-sm text-muted">
        {form.title}: {theme.t('needs_server')}
      </p>
    );
  if (theme.sentForm === handle)
    return (
      <div id={id} className="scroll-mt-32">
        <Notice tone="good">{form.success ?? theme.t('form_sent')}</Notice>
      </div>
    );

  const fields = sections.flatMap((section) => section.fields);
  const defaults = Object.fromEntries(fields.map((field) => [field.handle, field.config.default ?? '']));
  const { values, errors } =
    theme.refusedForm?.handle === handle
      ? theme.refusedForm
      : { values: defaults, errors: {} as Record<string, string> };
  const draw = (field: FormField): ReactNode => (
    <Question
      key={field.handle}
      theme={theme}
      form={handle}
      field={field}
      value={own(values, field.handle)}
      error={own(errors, field.handle)}
      isFirstFault={Object.keys(errors)[0] === field.handle}
    />
  );
  const template = own(theme.code.forms ?? {}, handle);
  const custom = template?.({
    ...{ title: form.title, values, errors, handles: fields.map((field) => field.handle) },
    field: (name) => trustedMarkup(theme.toMarkup(fields.filter((field) => field.handle === name).map(draw))),
  });
  return (
    <form
      id={id}
      method="post"
      action={`/api/forms/${encodeURIComponent(handle)}`}
      encType={fields.some(isFileField) ? 'multipart/form-data' : undefined}
      aria-label={form.title}
      data-form={theme.t('form_unreachable')}
      data-too-large={theme.t('form_too_large')}
      data-captcha={form.hasCaptcha ? '' : undefined}
      className="scroll-mt-32 space-y-8"
    >
      <p
        data-error="_form"
        role="alert"
        hidden={!errors._form}
        className="rounded-md border border-bad/30 bg-bad/6 px-4 py-3 text-sm font-medium text-bad"
      >
        {errors._form}
      </p>
      <input type="hidden" name="_page" value={theme.currentUrl} />
      <label hidden>
        {theme.t('comment_honeypot')} <input name={form.honeypot} tabIndex={-1} autoComplete="off" />
      </label>
      {form.hasCaptcha && (
        <noscript>
          <p className="text-sm text-muted">{theme.t('form_needs_script')}</p>
        </noscript>
      )}
      {custom ? (
        <div className="space-y-5" dangerouslySetInnerHTML={{ __html: markupOf(custom) }} />
      ) : (
        <>
          {sections.map((section, rank) => (
            <FormSection key={rank} section={section}>
              {section.fields.map(draw)}
            </FormSection>
          ))}
          <button className="button aria-busy:opacity-60">{form.button ?? theme.t('form_send')}</button>
        </>
      )}
      <script type="module" src={assets['form.js']} />
    </form>
  );
}

function FormSection({
  section: { display, instructions },
  children,
}: {
  section: FormView['sections'][number];
  children: ReactNode;
}): ReactNode {
  const Tag = display ? 'fieldset' : 'div';
  return (
    <Tag className="min-w-0">
      {display && (
        <legend className={instructions ? 'mb-1' : 'mb-4'}>
          <h2 className="headline text-2xl">{display}</h2>
        </legend>
      )}
      {instructions && <p className="mb-4 text-muted">{instructions}</p>}
      <div className="form-grid">{children}</div>
    </Tag>
  );
}

export function SiteFormPage({ theme, form }: SiteFormProps): ReactNode {
  return (
    <Document theme={theme} title={form.title}>
      <div className="mx-auto max-w-text space-y-8">
        <h1 className="headline text-4xl">{form.title}</h1>
        <SiteFormView theme={theme} form={form} />
      </div>
    </Document>
  );
}
