import { useState, type ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { CODE_FIELD, EMAIL_FIELD, field, newPasswordField } from '@/components/fields/build-field';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { localAddress } from '@/lib/text/url-path';
import type { ValueMap } from '@/lib/text/values';
import { ApiError, BASE, post, SITE_TITLE } from '../api/client';
import { Notice } from '../ui/notice';
import { QuickForm } from '../ui/quick-form';
import { useTitle } from '../ui/screen';
import { SingleSignOn, SingleSignOnElsewhere } from './single-sign-on';

const HEADINGS = {
  login: ['Staff log-in', "A member's account does not work here."],
  forgot: ['Forgot your password?', 'We will email you a link to choose a new one.'],
  reset: ['Choose a password', 'You will be logged in with it.'],
  setup: ['Welcome', 'Create the first admin. You can invite others afterwards.'],
};

const CODE_HEADING = ['One more step', 'Your account has two-factor log-in.'];
const SECOND_FACTOR = { ...CODE_FIELD, instructions: 'Without your app, type a recovery code.' };

export function EntranceScreen({ name }: { name: keyof typeof HEADINGS }): ReactNode {
  const [params] = useSearchParams();
  const [isSent, setSent] = useState(false);
  const isCodeStep = name === 'login' && params.get('step') === 'code';
  const isLogIn = name === 'login' && !isCodeStep;
  const [title = '', intro] = isCodeStep ? CODE_HEADING : HEADINGS[name];
  const token = params.get('token') ?? '';
  const enter = (): void =>
    location.assign(localAddress(BASE + (params.get('next')?.replace(/^(?!\/)/, '/') ?? '')) ?? BASE);
  useTitle(title);
  return (
    <main className="mx-auto flex min-h-dvh max-w-sm flex-col justify-center gap-6 px-4 py-10">
      <div className="text-center">
        <p className="eyebrow">{SITE_TITLE}</p>
        <h1 className="headline mt-2 text-4xl">{title}</h1>
        <p className="mt-2 text-muted">{intro}</p>
      </div>
      <div className="card p-6 shadow-xs [&_.button-primary]:w-full">
        {isLogIn && (
          <>
            <PasswordForm onDone={enter} />
            <SingleSignOn />
          </>
        )}
        {isCodeStep && (
          <QuickForm
            fields={[SECOND_FACTOR]}
            action="Log in"
            onSubmit={(values) => post('/sso-code', values).then(enter)}
          />
        )}
        {name === 'forgot' &&
          (isSent ? (
            <Notice tone="good">If that address is on the staff, a link is on its way.</Notice>
          ) : (
            <EntranceForm
              name={name}
              fields={[EMAIL_FIELD]}
              action="Email me a link"
              onDone={() => setSent(true)}
            />
          ))}
        {name === 'reset' && (
          <EntranceForm
            name={name}
            initial={{ token }}
            fields={[newPasswordField('New password')]}
            action="Save password"
            onDone={enter}
          />
        )}
        {name === 'setup' && (
          <EntranceForm
            name={name}
            initial={{ token }}
            fields={[
              field('name', 'text', { required: true, autocomplete: 'name' }),
              EMAIL_FIELD,
              newPasswordField('Password'),
            ]}
            action="Create the account"
            onDone={enter}
          />
        )}
      </div>
      <Link href={isLogIn ? '/forgot' : '/login'} className="link self-center">
        {isLogIn ? 'Forgot your password?' : 'Back to the log-in'}
      </Link>
    </main>
  );
}

/** For a session that has ended while the panel is open. */
export function LogInForm({ email, onDone }: { email?: string; onDone: () => void }): ReactNode {
  return (
    <>
      <PasswordForm email={email} onDone={onDone} />
      <SingleSignOnElsewhere onDone={onDone} />
    </>
  );
}

function PasswordForm({ email = '', onDone }: { email?: string; onDone: () => void }): ReactNode {
  const password = field('password', 'text', {
    input_type: 'password',
    autocomplete: 'current-password',
    required: true,
  });
  return (
    <EntranceForm
      name="login"
      initial={{ email }}
      fields={[EMAIL_FIELD, password]}
      action="Log in"
      onDone={onDone}
    />
  );
}

/** Asks for an authenticator's code once the server has said that it needs one. */
function EntranceForm({
  name,
  fields,
  onDone,
  ...form
}: {
  name: string;
  fields: FormField[];
  initial?: ValueMap;
  action: string;
  onDone: () => void;
}): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  const submit = (values: ValueMap): Promise<void> =>
    post(`/${name}`, values).then(onDone, (error: unknown) => {
      if (needsCode || !(error instanceof ApiError && error.errors.code)) throw error;
      setNeedsCode(true);
    });
  return <QuickForm {...form} fields={needsCode ? [...fields, SECOND_FACTOR] : fields} onSubmit={submit} />;
}
