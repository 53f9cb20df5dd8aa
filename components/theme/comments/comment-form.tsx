import type { ReactNode } from 'react';
import { Field, Form, type FormState } from '../forms/fields';
import { Document } from '../layout/document';
import { WithMemberName } from '../parts/with-member-name';
import { withReturn } from '../parts/with-return';
import type { ThemeProps } from '../theme';

interface CommentFormProps extends ThemeProps {
  /** Its values hold `entry`, and `parent` for a reply. */
  state: FormState;
  scope: string;
  /** The entry's address, to come back to after logging in. */
  returnTo: string | null;
  /** Set to change this comment rather than post a new one. */
  editing?: string;
  label?: string;
}

export function CommentForm({
  theme,
  state,
  scope,
  returnTo,
  editing,
  label = theme.t('comment'),
}: CommentFormProps): ReactNode {
  const { t, member } = theme;
  const staff = editing ? null : theme.staff;
  const { entry, parent, notify } = state.values;
  // Still so after their session has run out, so that they can log in elsewhere and send it again.
  const isStaffs = staff !== null || state.values.as === 'staff';
  return (
    <Form
      action={editing ? `/api/comments/${encodeURIComponent(editing)}` : '/api/comments'}
      state={state}
      hidden={{ entry, parent, as: isStaffs ? 'staff' : undefined }}
    >
      <Field
        name="body"
        rows={5}
        label={label}
        hint={t('comment_hint')}
        state={state}
        scope={scope}
        autoFocus={Boolean(parent ?? editing)}
      />
      {theme.isNameless && !isStaffs && !editing && (
        <Field
          name="name"
          autoComplete="name"
          label={t('name')}
          hint={t('comment_name_hint')}
          state={state}
          scope={scope}
        />
      )}
      {!member && !isStaffs && !editing && (
        <div className="grid gap-5 sm:grid-cols-2">
          <Field name="name" autoComplete="name" label={t('name')} state={state} scope={scope} />
          <Field
            name="email"
            type="email"
            autoComplete="email"
            label={t('email')}
            hint={t('comment_email_hint')}
            state={state}
            scope={scope}
          />
        </div>
      )}
      {!editing && !isStaffs && (
        <>
          <label hidden>
            {t('comment_honeypot')} <input name="honeypot" tabIndex={-1} autoComplete="off" />
          </label>
          <label className="flex w-fit items-center gap-2.5 text-sm">
            <input
              type="checkbox"
              name="notify"
              defaultChecked={Boolean(notify)}
              className="size-4 accent-accent"
            />
            {t('comment_notify')}
          </label>
        </>
      )}
      <div className="flex flex-wrap items-center gap-x-5 gap-y-3 text-sm text-muted">
        <button className="button">{t(editing ? 'save' : 'comment_post')}</button>
        {(parent ?? editing) && returnTo && (
          <a href={`${returnTo}#comments`} className="link">
            {t('cancel')}
          </a>
        )}
        {staff && <span>{t('comment_as_staff', staff)}</span>}
        {!isStaffs && member && !theme.isNameless && <WithMemberName theme={theme} word="comment_as" />}
        {!isStaffs && !member && (
          <span>
            {t('have_account')}{' '}
            <a href={withReturn('/login', returnTo && `${returnTo}#comments`)} className="link">
              {t('log_in')}
            </a>
          </span>
        )}
      </div>
    </Form>
  );
}

/** A refused comment comes back here, with everything that was typed. */
export function RefusedCommentPage(props: Omit<CommentFormProps, 'scope'>): ReactNode {
  const { theme, returnTo } = props;
  return (
    <Document theme={theme} title={theme.t('comment_not_posted')} returnTo={returnTo}>
      <div className="mx-auto max-w-text">
        <h1 className="headline text-4xl">{theme.t('comment_not_posted')}</h1>
        <p className="mt-3 mb-8 text-muted">{theme.t('comment_kept')}</p>
        <CommentForm {...props} scope="comment" />
      </div>
    </Document>
  );
}
