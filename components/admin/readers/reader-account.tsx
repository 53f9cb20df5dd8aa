import { Fragment, type ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { asText, asTextList } from '@/lib/text/values';
import { call } from '../api/client';
import { useDialog } from '../ui/dialog';
import { FormDialog } from '../ui/quick-form';
import { Time } from '../ui/time';
import { ROLES } from './reader-actions';
import { ACCOUNT_NAMES } from './reader-badges';
import { EntryName, ReaderCard, type ReaderProps } from './reader-card';

export function ReaderAccount({ reader }: ReaderProps): ReactNode {
  const { email, name, roles, isVerified, memberId, joinedFrom } = reader;
  const [dialog, open] = useDialog();
  const edit = (): void =>
    open((close) => (
      <FormDialog
        title={email}
        fields={[
          field('name', 'text'),
          ROLES,
          field('isVerified', 'toggle', { display: 'Their address is verified' }),
        ]}
        initial={{ name, roles, isVerified }}
        action="Save"
        success="Saved"
        onClose={close}
        onSubmit={(values) =>
          call('members/change', {
            email,
            name: (values.name ?? '') === name ? undefined : (asText(values.name) ?? ''),
            roles: asTextList(values.roles),
            isVerified: values.isVerified === isVerified ? undefined : !isVerified,
          })
        }
      />
    ));
  const ways = ['mailed link', ...(reader.hasPassword ? ['password'] : []), ...reader.providers];
  const facts: [term: string, value: ReactNode][] = [
    ['Joined', <Time at={reader.joinedAt} withClock={false} />],
    ['Joined from', joinedFrom && <EntryName entry={joinedFrom} />],
    ['Account', memberId ? ACCOUNT_NAMES[reader.account] : 'None yet'],
    ['Signs in by', memberId && ways.join(', ')],
    ['Roles', roles.join(', ')],
    ...Object.entries(reader.fields).map(([handle, value]): [string, string] => [
      handle,
      [value].flat().join(', '),
    ]),
  ];
  const action = memberId && (
    <button type="button" className="button" onClick={edit}>
      Edit
    </button>
  );
  return (
    <ReaderCard title="About" action={action}>
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-2">
        {facts
          .filter(([, value]) => Boolean(value))
          .map(([term, value]) => (
            <Fragment key={term}>
              <dt className="max-w-28 text-muted">{term}</dt>
              <dd className="wrap-anywhere text-ink">{value}</dd>
            </Fragment>
          ))}
      </dl>
      {dialog}
    </ReaderCard>
  );
}
