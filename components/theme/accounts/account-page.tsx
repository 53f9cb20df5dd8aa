import type { ReactNode } from 'react';
import type { EditableField } from '@/lib/accounts/members/profile-fields';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { PlanCard, type PlanCardProps } from '../billing/plan-card';
import { BLANK_FORM, Field, Form, Notice, type FormState } from '../forms/fields';
import { Document } from '../layout/document';
import type { ThemeProps } from '../theme';
import { NewPasswordField } from './entrance-pages';

export type AccountForm = 'profile' | 'email' | 'password' | 'delete';
export type AccountNotice = 'saved' | 'mailed' | 'verified';

interface AccountPageProps extends ThemeProps {
  member: MemberProfile;
  hasPassword: boolean;
  plan: PlanCardProps['plan'] | null;
  fields: EditableField[];
  notice?: AccountNotice;
  /** The form that was just refused. */
  refused?: { form: AccountForm; state: FormState };
}

export function AccountPage({
  theme,
  member,
  hasPassword,
  plan,
  fields,
  notice,
  refused,
}: AccountPageProps): ReactNode {
  const { t, isSubscribed } = theme;
  const stateOf = (form: AccountForm): FormState => (refused?.form === form ? refused.state : BLANK_FORM);
  const currentPassword = (form: AccountForm): ReactNode =>
    hasPassword && (
      <Field
        name="current_password"
        type="password"
        autoComplete="current-password"
        label={t('current_password')}
        state={stateOf(form)}
        scope={form}
      />
    );
  return (
    <Document theme={theme} title={t('account_title')}>
      <div className="mx-auto max-w-3xl">
        <header className="mb-8 flex flex-wrap items-end justify-between gap-4">
          <div className="min-w-0">
            <h1 className="headline text-5xl">{t('account_title')}</h1>
            <p className="mt-2 text-muted">{member.email}</p>
          </div>
          <Form action="/logout">
            <button className="button-quiet">{t('log_out')}</button>
          </Form>
        </header>
        {notice && (
          <div className="mb-8">
            <Notice tone="good">{t(`account_${notice}`)}</Notice>
          </div>
        )}
        {!member.isVerified && (
          <Part title={t('verify_title')} text={t('verify_text', { email: member.email })}>
            <Form action="/account/verify">
              <button className="button-quiet">{t('verify_send')}</button>
            </Form>
          </Part>
        )}
        {plan && <PlanCard theme={theme} plan={plan} />}
        {theme.hasNewsletter && (
          <Part title={t('newsletter')} text={t(isSubscribed ? 'newsletter_is_on' : 'newsletter_is_off')}>
            <Form action={isSubscribed ? '/account/unsubscribe' : '/account/subscribe'}>
              <Switch isOn={isSubscribed} label={t('newsletter_switch')} />
            </Form>
          </Part>
        )}
        <Part title={t('account_profile')} text={t('account_profile_text')}>
          <Form action="/account/profile" state={stateOf('profile')}>
            <Field
              name="name"
              autoComplete="name"
              label={t('name')}
              defaultValue={member.name === NAMELESS ? '' : member.name}
              state={stateOf('profile')}
              scope="profile"
            />
            {fields.map(({ handle, input, label }) => (
              <Field
                key={handle}
                name={input}
                label={label}
                required={false}
                defaultValue={[member.fields[handle] ?? []].flat().join(', ')}
                state={stateOf('profile')}
                scope="profile"
              />
            ))}
            <button className="button">{t('save')}</button>
          </Form>
        </Part>
        <Part title={t('email')} text={t('account_email_text')}>
          <Form action="/account/email" state={stateOf('email')}>
            <Field
              name="email"
              type="email"
              autoComplete="email"
              label={t('account_email_new')}
              state={stateOf('email')}
              scope="email"
            />
            {currentPassword('email')}
            <button className="button-quiet">{t('account_email_save')}</button>
          </Form>
        </Part>
        <Part
          title={t('password')}
          text={t(hasPassword ? 'account_password_text' : 'account_password_none_text')}
        >
          <Form action="/account/password" state={stateOf('password')}>
            {currentPassword('password')}
            <NewPasswordField
              theme={theme}
              state={stateOf('password')}
              label={t('new_password')}
              scope="password"
            />
            <button className="button-quiet">{t('reset_save')}</button>
          </Form>
        </Part>
        <Part title={t('account_sessions')} text={t('account_sessions_text')}>
          <Form action="/account/sign-out">
            <button className="button-quiet">{t('account_sign_out')}</button>
          </Form>
        </Part>
        <Part title={t('account_data')} text={t('account_data_text')}>
          <a href="/account/export" download className="button-quiet">
            {t('account_download')}
          </a>
        </Part>
        <Part title={t('account_delete')} text={t('account_delete_text')}>
          <details open={refused?.form === 'delete'}>
            <summary className="plain-summary button-quiet text-bad">{t('account_delete')}</summary>
            <Form action="/account/delete" state={stateOf('delete')} className="mt-5 space-y-5">
              {currentPassword('delete')}
              <button className="button bg-bad">{t('account_delete_confirm')}</button>
            </Form>
          </details>
        </Part>
      </div>
    </Document>
  );
}

/** A submit button, so that it needs no script. */
function Switch({ isOn, label }: { isOn: boolean; label: string }): ReactNode {
  return (
    <button
      role="switch"
      aria-checked={isOn}
      className="flex min-h-11 cursor-pointer items-center gap-3 text-start font-medium text-ink"
    >
      <span
        className={`flex h-7 w-12 shrink-0 rounded-full p-1 ${isOn ? 'justify-end bg-accent' : 'bg-edge'}`}
      >
        <span className="size-5 rounded-full bg-sheet shadow-sm" />
      </span>
      {label}
    </button>
  );
}

function Part({ title, text, children }: { title: string; text: string; children: ReactNode }): ReactNode {
  return (
    <section className="grid gap-x-12 gap-y-4 border-t border-rule py-8 md:grid-cols-[2fr_3fr]">
      <div>
        <h2 className="headline text-2xl">{title}</h2>
        <p className="mt-1 text-sm leading-relaxed text-muted">{text}</p>
      </div>
      <div>{children}</div>
    </section>
  );
}
