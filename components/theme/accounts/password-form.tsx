import type { ReactNode } from 'react';
import { BLANK_FORM, Field, Form, type FormState } from '../forms/fields';
import { FormPage } from '../forms/form-page';
import type { ThemeProps } from '../theme';

interface PasswordFormProps extends ThemeProps {
  /** The page whose password is asked for. */
  returnTo: string | null;
  state?: FormState;
}

export function PasswordForm({ theme, returnTo, state = BLANK_FORM }: PasswordFormProps): ReactNode {
  return (
    <Form action="/api/password" state={state} hidden={{ return: returnTo }}>
      <Field name="password" type="password" autoComplete="off" label={theme.t('password')} state={state} />
      <button className="button w-full">{theme.t('unlock')}</button>
    </Form>
  );
}

export function PasswordPage(props: PasswordFormProps): ReactNode {
  return (
    <FormPage theme={props.theme} title={props.theme.t('unlock_title')}>
      <PasswordForm {...props} />
    </FormPage>
  );
}
