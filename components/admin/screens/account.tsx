import { useState, type ReactNode } from 'react';
import { CODE_FIELD, field, newPasswordField } from '@/components/fields/build-field';
import type { ValueMap } from '@/lib/text/values';
import { call } from '../api/client';
import { useOpened, useOutline } from '../api/use-api';
import { Copyable, Notice } from '../ui/notice';
import { QuickForm } from '../ui/quick-form';
import { Loaded, Screen } from '../ui/screen';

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

export function AccountScreen(): ReactNode {
  const { staff } = useOutline();
  const account = useOpened('account/open', {});
  const [changes, setChanges] = useState(0);
  return (
    <Screen
      title="Your account"
      intro={`${staff.name}, ${staff.email}. An admin can change your name and role.`}
    >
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
            {({ hasTwoFactor, key, qrCode }) =>
              hasTwoFactor ? (
                <QuickForm
                  key="off"
                  fields={[CURRENT]}
                  action="Turn off"
                  success="Turned off"
                  onSubmit={(values) =>
                    call('account/disable-2fa', typed(values)).then(() => account.mutate())
                  }
                >
                  <Notice tone="good">Logging in takes a code from your app.</Notice>
                </QuickForm>
              ) : (
                <QuickForm
                  key="on"
                  fields={[CODE_FIELD, CURRENT]}
                  action="Turn on"
                  success="Turned on"
                  onSubmit={(values) =>
                    call('account/enable-2fa', { ...typed(values), key }).then(() => account.mutate())
                  }
                >
                  <p className="text-muted">
                    Scan this with an authenticator app, or give it the key. Then type the code that it shows.
                  </p>
                  <img src={qrCode} alt="The key as a QR code" className="size-44 rounded-lg" />
                  <Copyable label="Key" text={key} />
                </QuickForm>
              )
            }
          </Loaded>
        </section>
      </div>
    </Screen>
  );
}
