import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { CODE_FIELD, field, newPasswordField } from '@/components/fields/build-field';
import type { ValueMap } from '@/lib/text/values';
import { call, type OutputOf } from '../api/client';
import { useOpened, useOutline } from '../api/use-api';
import { Copyable, Notice } from '../ui/notice';
import { FormDialog, QuickForm } from '../ui/quick-form';
import { Loaded, Screen } from '../ui/screen';
import { RecoveryCodes } from './recovery-codes';

const CURRENT = field('current_password', 'text', {
  input_type: 'password',
  autocomplete: 'current-password',
  required: true,
});
const typed = ({
  current_password,
  password,
  code,
}: ValueMap): { current_password: string; password: string; code: string } => ({
  current_password: String(current_password ?? ''),
  password: String(password ?? ''),
  code: String(code ?? ''),
});

const FEW_CODES = 3;

export function AccountScreen(): ReactNode {
  const { staff } = useOutline();
  const account = useOpened('account/open', {});
  const [changes, setChanges] = useState(0);
  return (
    <Screen
      title="Your account"
      intro={`${staff.name}, ${staff.email}. An admin can change your name and role.`}
    >
      {account.data?.hasPassword === false && (
        <div className="mb-5">
          <Notice
            tone="info"
            action={
              <Link href="/forgot" className="button">
                Choose a password
              </Link>
            }
          >
            You sign in through your provider, and have no password here. The changes below ask for one.
          </Notice>
        </div>
      )}
      <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-2">
        <section className="card p-5">
          <h2 className="headline mb-3 text-2xl">Password</h2>
          <QuickForm
            key={changes}
            fields={[CURRENT, newPasswordField('New password')]}
            action="Change password"
            success="Changed. Your other sessions have ended."
            onSubmit={(values) => call('account/password', typed(values)).then(() => setChanges(changes + 1))}
          />
        </section>
        <section className="card p-5">
          <h2 className="headline mb-3 text-2xl">Two-factor log-in</h2>
          <Loaded from={account}>
            {(opened) => <TwoFactor {...{ opened }} reload={() => account.mutate()} />}
          </Loaded>
        </section>
      </div>
    </Screen>
  );
}

function TwoFactor({
  opened: { hasTwoFactor, recoveryCodesLeft, key, qrCode },
  reload,
}: {
  opened: OutputOf<'account/open'>;
  reload: () => Promise<unknown>;
}): ReactNode {
  const [codes, setCodes] = useState<string[] | null>(null);
  const [isRenewing, setRenewing] = useState(false);
  const show = ({ recoveryCodes }: { recoveryCodes: string[] }): Promise<unknown> => {
    setCodes(recoveryCodes);
    setRenewing(false);
    return reload();
  };

  if (codes) return <RecoveryCodes codes={codes} onDone={() => setCodes(null)} />;
  if (!hasTwoFactor)
    return (
      <QuickForm
        key="on"
        fields={[CODE_FIELD, CURRENT]}
        action="Turn on"
        success="Turned on"
        onSubmit={(values) => call('account/enable-2fa', { ...typed(values), key }).then(show)}
      >
        <p className="text-muted">
          Scan this with an authenticator app, or give it the key. Then type the code that it shows.
        </p>
        <img src={qrCode} alt="The key as a QR code" className="size-44 rounded-lg" />
        <Copyable label="Key" text={key} />
      </QuickForm>
    );
  return (
    <>
      <QuickForm
        key="off"
        fields={[CURRENT]}
        action="Turn off"
        success="Turned off"
        onSubmit={(values) => call('account/disable-2fa', typed(values)).then(reload)}
      >
        <Notice tone="good">Logging in takes a code from your app.</Notice>
        <Notice
          tone={recoveryCodesLeft > FEW_CODES ? 'plain' : 'warn'}
          action={
            <button type="button" className="button" onClick={() => setRenewing(true)}>
              Make new codes
            </button>
          }
        >
          You have {recoveryCodesLeft || 'no'} recovery {recoveryCodesLeft === 1 ? 'code' : 'codes'}.
        </Notice>
      </QuickForm>
      {isRenewing && (
        <FormDialog
          title="New recovery codes"
          fields={[CURRENT]}
          action="Make codes"
          onClose={() => setRenewing(false)}
          onSubmit={(values) => call('account/recovery-codes', typed(values)).then(show)}
        >
          <p className="text-muted">Any that you have will stop working.</p>
        </FormDialog>
      )}
    </>
  );
}
