import { Download, Inbox, Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { addressOf, call, saveDownload, type OutputOf } from '../api/client';
import { useOutline, useRead, useTask } from '../api/use-api';
import { blueprintHref } from '../blueprint/blueprint-href';
import { Dialog, DialogButtons, useDialog } from '../ui/dialog';
import { useFilters, useSelection } from '../ui/hooks';
import { BulkBar, Pager, SearchBox, Tick } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time, useTimeFormat } from '../ui/time';

type Submission = OutputOf<'submissions/list'>['items'][number];

export function SubmissionsScreen(): ReactNode {
  const { handle = '' } = useParams();
  const title = useOutline().forms.find((form) => form.handle === handle)?.title ?? handle;
  const filters = useFilters();
  const list = useRead('submissions/list', { handle, search: filters.search, page: filters.page });
  const selection = useSelection(list.data?.items.map(({ id }) => id) ?? []);
  const task = useTask();
  const [dialog, open] = useDialog();
  const remove = (ids: string[]): void =>
    open((close) => (
      <FormDialog
        title={ids.length === 1 ? 'Delete this submission?' : `Delete ${ids.length} submissions?`}
        action="Delete"
        isDangerous
        success="Deleted"
        onClose={close}
        onSubmit={() => call('submissions/delete', { ids })}
      >
        <p>Any files go too. This cannot be undone.</p>
      </FormDialog>
    ));
  const show = (submission: Submission): void =>
    open((close) => (
      <SubmissionDialog submission={submission} onClose={close} onDelete={() => remove([submission.id])} />
    ));
  const actions = (
    <>
      <Menu
        label="Export"
        items={(['csv', 'json'] as const).map((format) => ({
          label: `As ${format.toUpperCase()}`,
          onSelect: () => task.start(() => saveDownload('submissions/export', { handle, format })),
        }))}
      >
        <Download /> Export
      </Menu>
      <Link href={blueprintHref(`forms/${handle}`)} className="button">
        Fields
      </Link>
      <Link href={`/forms/${handle}/settings`} className="button">
        Email and settings
      </Link>
    </>
  );
  return (
    <Screen title={title} back={{ href: '/forms', label: 'Forms' }} actions={actions}>
      <SearchBox
        label="Search the submissions"
        value={filters.search}
        onChange={(search) => filters.set({ search })}
      />
      <Loaded from={list}>
        {(data) =>
          data.total === 0 ? (
            <Empty icon={Inbox} title={filters.search ? 'Nothing matches' : 'Nothing has been sent yet'}>
              Choose this form in a page's editor, and what visitors send shows here.
            </Empty>
          ) : (
            <>
              <div className="card">
                <BulkBar selection={selection}>
                  <button type="button" className="button" onClick={() => remove(selection.ids)}>
                    Delete
                  </button>
                </BulkBar>
                <ul>
                  {data.items.map((submission) => {
                    const [first = 'No answers', ...rest] = submission.answers.map(({ text }) =>
                      text.slice(0, 200),
                    );
                    return (
                      <li key={submission.id} className="row">
                        <Tick selection={selection} id={submission.id} label={first} />
                        <button
                          type="button"
                          className="min-w-0 grow text-start"
                          onClick={() => show(submission)}
                        >
                          <span className="block truncate font-semibold text-ink">{first}</span>
                          <span className="block truncate text-xs text-muted">
                            <Time at={submission.createdAt} /> {rest.map((text) => ` · ${text}`)}
                          </span>
                        </button>
                      </li>
                    );
                  })}
                </ul>
              </div>
              <Pager {...data} onChange={(page) => filters.set({ page })} />
            </>
          )
        }
      </Loaded>
      {dialog}
    </Screen>
  );
}

function SubmissionDialog({
  submission: { createdAt, answers, files },
  onClose,
  onDelete,
}: {
  submission: Submission;
  onClose: () => void;
  onDelete: () => void;
}): ReactNode {
  return (
    <Dialog title={useTimeFormat()(createdAt)} onClose={onClose}>
      <dl className="space-y-3">
        {answers.map(({ label, text }, rank) => (
          <div key={rank}>
            <dt className="text-xs text-muted">{label}</dt>
            <dd dir="auto" className="whitespace-pre-wrap text-ink">
              {text}
            </dd>
          </div>
        ))}
      </dl>
      <DialogButtons>
        {files.map(({ id, name }) => (
          <a key={id} href={addressOf('submissions/file', { id })} download className="button">
            <Paperclip /> {name}
          </a>
        ))}
        <button type="button" className="button text-bad" onClick={onDelete}>
          Delete
        </button>
      </DialogButtons>
    </Dialog>
  );
}
