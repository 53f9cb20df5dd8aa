import { Inbox, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { field } from '@/components/fields/build-field';
import { call } from '../api/client';
import { useRead } from '../api/use-api';
import { blueprintHref } from '../blueprint/blueprint-href';
import { useDialog } from '../ui/dialog';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';

export function FormsScreen(): ReactNode {
  const [, navigate] = useLocation();
  const [dialog, open] = useDialog();
  const create = (): void =>
    open((close) => (
      <FormDialog
        title="New form"
        fields={[field('title', 'text', { required: true })]}
        action="Create"
        onClose={close}
        onSubmit={async ({ title }) =>
          navigate(blueprintHref(`forms/${(await call('forms/create', { title: String(title) })).handle}`))
        }
      />
    ));
  const action = (
    <button type="button" className="button-primary" onClick={create}>
      <Plus /> New form
    </button>
  );
  return (
    <Screen title="Forms" intro="To put one on a page, choose it in that page's editor." actions={action}>
      <Loaded from={useRead('forms/list', {})}>
        {(forms) =>
          forms.length === 0 ? (
            <Empty icon={Inbox} title="No forms yet">
              Make one to hear from your readers.
            </Empty>
          ) : (
            <ul className="card">
              {forms.map(({ handle, title, count, fieldCount }) => (
                <li key={handle} className="row">
                  <Link
                    href={`/forms/${encodeURIComponent(handle)}`}
                    className="grow truncate py-1 font-semibold text-ink hover:text-accent"
                  >
                    {title}
                  </Link>
                  {fieldCount === 0 && <Badge tone="warn">No fields</Badge>}
                  <span className="text-muted">
                    {count.toLocaleString('en')} {count === 1 ? 'submission' : 'submissions'}
                  </span>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      {dialog}
    </Screen>
  );
}
