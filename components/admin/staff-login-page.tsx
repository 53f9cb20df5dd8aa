import type { ReactNode } from 'react';
import { EmailField } from '../theme/accounts/entrance-pages';
import { Field, Form, type FormState } from '../theme/forms/fields';
import { FormPage } from '../theme/forms/form-page';
import type { ThemeProps } from '../theme/theme';

export function StaffLoginPage({ theme, state }: ThemeProps & { state: FormState }): ReactNode {
  return (
    <FormPage
      theme={theme}
      title="Staff log-in"
      intro="A member's account does not work here."
      aside={
        <a href="/admin/forgot" className="link">
          {theme.t('forgot_password')}
        </a>
      }
    >
      <Form action="/admin/login" state={state}>
        <EmailField theme={theme} state={state} />
        <Field
          name="password"
          type="password"
          autoComplete="current-password"
          label={theme.t('password')}
          state={state}
        />
        <button className="button w-full">{theme.t('log_in')}</button>
      </Form>
    </FormPage>
  );
}
