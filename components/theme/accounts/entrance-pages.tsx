import type { ReactNode } from 'react';
import type { EditableField } from '@/lib/accounts/members/profile-fields';
import { MIN_PASSWORD_LENGTH } from '@/lib/accounts/password-length';
import { Field, Form, type FormState } from '../forms/fields';
import { FormPage } from '../forms/form-page';
import { LogInInstead } from '../parts/log-in-instead';
import { withReturn } from '../parts/with-return';
import type { ThemeProps } from '../theme';

export interface EntranceProps extends ThemeProps {
  state: FormState;
  returnTo: string | null;
}

export function EmailField({ theme, state }: ThemeProps & { state: FormState }): ReactNode {
  return <Field name="email" type="email" autoComplete="email" label={theme.t('email')} state={state} />;
}

export function NewPasswordField({
  theme,
  state,
  label,
  scope,
  required = true,
}: ThemeProps & { state: FormState; label: string; scope?: string; required?: boolean }): ReactNode {
  return (
    <Field
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={MIN_PASSWORD_LENGTH}
      label={label}
      required={required}
      hint={theme.t(required ? 'password_hint' : 'password_optional_hint')}
      state={state}
      scope={scope}
    />
  );
}

export function LoginPage({
  theme,
  state,
  returnTo,
  isGated,
  providers,
}: EntranceProps & { isGated: boolean; providers: { id: string; name: string }[] }): ReactNode {
  const { t } = theme;
  const toRegister = (
    <>
      {t('no_account')}{' '}
      {theme.hasNewsletter && (
        <>
          <a href={withReturn('/account/subscribe', returnTo)} className="link">
            {t('subscribe')}
          </a>
          {' · '}
        </>
      )}
      <a href={withReturn('/register', returnTo)} className="link">
        {t('register')}
      </a>
    </>
  );
  return (
    <FormPage
      theme={theme}
      title={t('log_in')}
      intro={isGated && t('log_in_to_read')}
      returnTo={returnTo}
      aside={theme.canRegister && toRegister}
    >
      <Form action="/login" state={state} hidden={{ return: returnTo, fallback: 'link' }}>
        <EmailField theme={theme} state={state} />
        <Field
          name="password"
          type="password"
          autoComplete="current-password"
          required={false}
          label={t('password')}
          hint={t('log_in_password_hint')}
          state={state}
        />
        <button className="button w-full">{t('log_in')}</button>
        <div className="space-y-3 border-t border-rule pt-5">
          <button name="method" value="link" formNoValidate className="button-quiet w-full">
            {t('log_in_by_link')}
          </button>
          {providers.map(({ id, name }) => (
            <button key={id} name="method" value={id} formNoValidate className="button-quiet w-full">
              {t('log_in_with', { provider: name })}
            </button>
          ))}
        </div>
        <p className="text-center text-sm">
          <a href={withReturn('/account/forgot', returnTo)} className="link">
            {t('forgot_password')}
          </a>
        </p>
      </Form>
    </FormPage>
  );
}

interface RegisterProps extends EntranceProps {
  fields: EditableField[];
  invitation: { token: string; email: string } | null;
  /** False where a mailed link makes the account, and another can open it. */
  needsPassword: boolean;
}

export function RegisterPage({
  theme,
  state,
  returnTo,
  fields,
  invitation,
  needsPassword,
}: RegisterProps): ReactNode {
  const { t } = theme;
  return (
    <FormPage
      theme={theme}
      title={t('register')}
      intro={invitation && t('invited_as', { email: invitation.email })}
      returnTo={returnTo}
      aside={<LogInInstead theme={theme} returnTo={returnTo} />}
    >
      <Form action="/register" state={state} hidden={{ return: returnTo, token: invitation?.token }}>
        <Field name="name" autoComplete="name" label={t('name')} state={state} />
        {!invitation && <EmailField theme={theme} state={state} />}
        <NewPasswordField theme={theme} state={state} label={t('password')} required={needsPassword} />
        {fields.map(({ input, label }) => (
          <Field key={input} name={input} label={label} required={false} state={state} />
        ))}
        {theme.hasNewsletter && (
          <label className="flex w-fit items-center gap-2.5 text-sm">
            <input
              type="checkbox"
              name="subscribe"
              defaultChecked={Boolean(state.values.subscribe)}
              className="size-4 accent-accent"
            />
            {t('newsletter_switch')}
          </label>
        )}
        <button className="button w-full">{t('register')}</button>
      </Form>
    </FormPage>
  );
}

/** Members and staff share these two pages, each with their own `action`. */
export function ForgotPage({
  theme,
  state,
  returnTo,
  action,
}: EntranceProps & { action: string }): ReactNode {
  return (
    <FormPage theme={theme} title={theme.t('reset_title')} intro={theme.t('reset_text')}>
      <Form action={action} state={state} hidden={{ return: returnTo }}>
        <EmailField theme={theme} state={state} />
        <button className="button w-full">{theme.t('reset_send')}</button>
      </Form>
    </FormPage>
  );
}

export function ResetPage({
  theme,
  state,
  token,
  action,
}: ThemeProps & { state: FormState; token: string; action: string }): ReactNode {
  return (
    <FormPage theme={theme} title={theme.t('reset_choose')}>
      <Form action={action} state={state} hidden={{ token }}>
        <NewPasswordField theme={theme} state={state} label={theme.t('new_password')} />
        <button className="button w-full">{theme.t('reset_save')}</button>
      </Form>
    </FormPage>
  );
}

interface ButtonPageProps extends ThemeProps {
  title: string;
  intro?: string;
  label?: string;
  action: string;
  state?: FormState;
  hidden?: Record<string, string | null | undefined>;
}

/** Asks for one press of a button, because following a link must never act. */
export function ButtonPage({ theme, title, intro, label = title, ...form }: ButtonPageProps): ReactNode {
  return (
    <FormPage theme={theme} title={title} intro={intro}>
      <Form {...form}>
        <button className="button w-full">{label}</button>
      </Form>
    </FormPage>
  );
}

export function MessagePage({
  theme,
  title,
  text,
  next,
}: ThemeProps & { title: string; text?: string; next: { url: string; label: string } }): ReactNode {
  return (
    <FormPage
      theme={theme}
      title={title}
      intro={text}
      aside={
        <a href={next.url} className="link">
          {next.label}
        </a>
      }
    />
  );
}
