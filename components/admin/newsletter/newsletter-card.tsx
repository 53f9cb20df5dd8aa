import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { can } from '@/lib/accounts/staff/roles';
import { AUDIENCES, readAudience, type Audience } from '@/lib/text/audience';
import { asBoolean } from '@/lib/text/values';
import { call } from '../api/client';
import { useOpened, useOutline, useRead, useTask } from '../api/use-api';
import type { Entry } from '../editor/use-editing';
import { Dialog, useDialog } from '../ui/dialog';
import { Menu } from '../ui/menu';
import { FormDialog } from '../ui/quick-form';
import { Loaded } from '../ui/screen';
import { MailingStatus } from './mailing-status';

/** Where an entry stands with the newsletter, beside its editor. */
export function NewsletterCard({
  entry: { id, collection, status, isProtected, values },
}: {
  entry: Entry;
}): ReactNode {
  const { staff, newsletter } = useOutline();
  const { data } = useRead(
    'newsletter/entry',
    can(staff, 'publish') && newsletter.includes(collection) ? { id } : null,
    { refreshInterval: 5000 },
  );
  const task = useTask();
  const [dialog, open] = useDialog();
  if (!data) return null;
  const { mailing, hold, subscribers, audiences } = data;
  const describe = (chosen: Audience): string => {
    const count = audiences?.[chosen] ?? (chosen === 'all' ? subscribers : null);
    const kind = `${chosen === 'all' ? '' : `${chosen} `}${count === 1 ? 'subscriber' : 'subscribers'}`;
    return `${count?.toLocaleString('en') ?? 'the'} ${kind}`;
  };
  const audience = readAudience(values.newsletter);
  const options = AUDIENCES.map((key) => ({
    key,
    value: key === 'all' ? `Everyone: ${describe(key)}` : describe(key),
  }));
  const hasChoice = audiences !== null && !mailing;
  const isComing = !mailing && !hold && asBoolean(values.newsletter) !== false;
  const preview = (kind: 'full' | 'teaser') => (): void =>
    open((close) => <MailPreview id={id} kind={kind} onClose={close} />);
  const send = (): void =>
    open((close) => (
      <FormDialog
        title="Email it now?"
        action="Send"
        success="It is on its way"
        onClose={close}
        fields={
          hasChoice ? [field('audience', 'radio', { display: 'Send it to', required: true, options })] : []
        }
        initial={{ audience }}
        onSubmit={(chosen) => call('newsletter/send', { id, audience: readAudience(chosen.audience) })}
      >
        <p>
          It is sent as it is published
          {mailing ? ', to those who have not had it yet' : !hasChoice && `, to ${describe(audience)}`}.
        </p>
      </FormDialog>
    ));
  return (
    <section className="card space-y-2 p-4 sm:p-5">
      <div className="flex items-center justify-between gap-2">
        <h2 className="font-semibold text-ink">Newsletter</h2>
        <Menu
          label="Newsletter actions"
          items={[
            { label: 'Preview the email', onSelect: preview('full') },
            isProtected &&
              status === 'published' && { label: 'Preview the teaser', onSelect: preview('teaser') },
            {
              label: 'Send me a test',
              onSelect: () =>
                task.start(() => call('newsletter/test', { id }), `A test is on its way to ${staff.email}`),
            },
            status === 'published' &&
              (!mailing || mailing.status === 'cancelled') && {
                label: mailing ? 'Send the rest' : 'Send it now',
                onSelect: send,
              },
            (isComing || mailing?.status === 'sending' || mailing?.status === 'paused') && {
              label: 'Cancel the email',
              isDangerous: true,
              onSelect: () => task.start(() => call('newsletter/cancel', { id }), 'Cancelled'),
            },
          ]}
        />
      </div>
      {mailing ? (
        <MailingStatus mailing={mailing} />
      ) : (
        <p className="text-muted">
          {isComing
            ? `It goes to ${describe(audience)} when it goes live, unless it is back-dated.`
            : `Not emailed. ${hold ?? ''}`}
        </p>
      )}
      {mailing && mailing.audience !== 'all' && (
        <p className="text-muted">For {mailing.audience} subscribers only.</p>
      )}
      {dialog}
    </section>
  );
}

function MailPreview({
  id,
  kind,
  onClose,
}: {
  id: string;
  kind: 'full' | 'teaser';
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog title="The email" isWide onClose={onClose}>
      <Loaded from={useOpened('newsletter/preview', { id, kind })}>
        {({ html }) => (
          <iframe
            title="The email"
            sandbox=""
            srcDoc={html}
            className="h-[70dvh] w-full rounded-lg border border-rule"
          />
        )}
      </Loaded>
    </Dialog>
  );
}
