import type { ReactNode } from 'react';
import { Field, Form, type FormState } from '../forms/fields';
import { FormPage } from '../forms/form-page';
import type { ThemeProps } from '../theme';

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
  return (
    <div className="rounded-xl bg-wash px-6 py-9 text-center print:hidden">
      <h2 className="headline text-3xl">{title}</h2>
      <p className="mt-2 text-body">{text}</p>
      <Form action="/api/newsletter/subscribe" className="mx-auto mt-5 flex max-w-md gap-2 max-sm:flex-col">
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
        <label hidden>
          {theme.t('comment_honeypot')} <input name="honeypot" tabIndex={-1} autoComplete="off" />
        </label>
        <button className="button shrink-0">{theme.t('subscribe')}</button>
      </Form>
    </div>
  );
}

export function SubscribePage({ theme, state }: ThemeProps & { state: FormState }): ReactNode {
  return (
    <FormPage theme={theme} title={theme.t('subscribe_title')} intro={theme.t('subscribe_text')}>
      <Form action="/api/newsletter/subscribe" state={state}>
        <Field name="email" type="email" autoComplete="email" label={theme.t('email')} state={state} />
        <button className="button w-full">{theme.t('subscribe')}</button>
      </Form>
    </FormPage>
  );
}
