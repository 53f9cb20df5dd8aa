import type { ReactNode } from 'react';
import { Field, Form, type FormState } from '../forms/fields';
import { FormPage } from '../forms/form-page';
import type { ThemeProps } from '../theme';
import { LogInInstead } from './log-in-instead';

interface SubscribeBoxProps extends ThemeProps {
  title?: string;
  text?: string;
  scope?: string;
}

export function SubscribeBox({
  theme,
  title = theme.t('subscribe_title'),
  text = theme.t('subscribe_text'),
  scope = 'subscribe',
}: SubscribeBoxProps): ReactNode {
  if (theme.isSubscribed) return null;
  return (
    <div className="rounded-xl bg-wash px-6 py-9 text-center print:hidden">
      <h2 className="headline text-3xl">{title}</h2>
      <p className="mt-2 text-body">{text}</p>
      <Form
        action={theme.member ? '/account/subscribe' : '/api/newsletter/subscribe'}
        hidden={{ return: theme.currentUrl }}
        className="mx-auto mt-5 flex max-w-md justify-center gap-2 max-sm:flex-col"
      >
        {!theme.member && (
          <input
            id={`${scope}-email`}
            name="email"
            type="email"
            required
            autoComplete="email"
            aria-label={theme.t('subscribe_address')}
            placeholder="name@example.com"
            className="input"
          />
        )}
        <label hidden>
          {theme.t('comment_honeypot')} <input name="honeypot" tabIndex={-1} autoComplete="off" />
        </label>
        <button className="button shrink-0">{theme.t('subscribe')}</button>
      </Form>
    </div>
  );
}

interface SubscribePageProps extends ThemeProps {
  action: string;
  state: FormState;
  returnTo: string | null;
}

/** With no newsletter, the same form only makes an account. */
export function SubscribePage({ theme, action, state, returnTo }: SubscribePageProps): ReactNode {
  const { t, hasNewsletter, canRegister, member } = theme;
  return (
    <FormPage
      theme={theme}
      title={t(hasNewsletter ? 'subscribe_title' : 'register')}
      intro={t(hasNewsletter ? 'subscribe_text' : 'subscribe_no_newsletter_text')}
      returnTo={returnTo}
      aside={!member && <LogInInstead theme={theme} returnTo={returnTo} />}
    >
      <Form
        action={action}
        state={state}
        hidden={{ return: returnTo, entry: state.values.entry ?? theme.query.get('entry') }}
      >
        <Field
          name="email"
          type="email"
          autoComplete="email"
          label={t('email')}
          hint={hasNewsletter && canRegister && !member ? t('subscribe_account_text') : undefined}
          state={state}
        />
        <label hidden>
          {t('comment_honeypot')} <input name="honeypot" tabIndex={-1} autoComplete="off" />
        </label>
        <button className="button w-full">{t(hasNewsletter ? 'subscribe' : 'reset_send')}</button>
      </Form>
    </FormPage>
  );
}
