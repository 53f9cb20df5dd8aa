import { ArrowLeft, Eye, PanelRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import { call } from '../api/client';
import { useOutline } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { entryHref, STATUS_LOOKS } from '../ui/entry-status';
import { useLatest, useSaveKey } from '../ui/hooks';
import { Menu } from '../ui/menu';
import { FormDialog } from '../ui/quick-form';
import { DeleteDialog } from './delete-dialog';
import { HistoryDialog } from './history';
import { PublishDialog } from './publish-dialog';
import { SubmitDialog } from './review';
import { ShareDialog } from './share-dialog';
import type { SplitForm } from './split-form';
import type { Autosave } from './use-autosave';
import { toastWith } from './toast-with';
import type { Editing } from './use-editing';

/** What is shown beside the text. */
export type Beside = 'settings' | 'preview' | null;

interface EditorBarProps {
  editing: Editing;
  autosave: Autosave;
  form: SplitForm;
  beside: Beside;
  onToggle: (part: NonNullable<Beside>) => void;
}

export function EditorBar({ editing, autosave, form, beside, onToggle }: EditorBarProps): ReactNode {
  const { staff, collections } = useOutline();
  const [, navigate] = useLocation();
  const [dialog, open] = useDialog();
  const latest = useLatest(editing);
  const { entry, isDirty, task } = editing;
  const { id, status, copy } = entry;
  const canPublish = can(staff, 'publish');
  const listHref = `/collections/${entry.collection}`;
  const canSave = isDirty || entry.clashes.length > 0;
  const isSavingItself = autosave.isOn && !autosave.fault;
  const needsSave = canSave && !isSavingItself;
  const protection = form.all.find(({ handle }) => handle === 'protect');
  const hasNews = isDirty || copy !== null || status === 'draft';
  const save = (): void =>
    void (
      (canSave || status === 'draft') &&
      !task.isBusy &&
      task.start(
        () => editing.saveThen(),
        status === 'draft' ? 'Saved' : 'Saved. Readers see it once it is published.',
      )
    );
  useSaveKey(save);

  const confirm = (title: string, text: string, action: string, onSubmit: () => Promise<unknown>): void =>
    open((close) => (
      <FormDialog {...{ title, action, onSubmit }} isDangerous onClose={close}>
        <p>{text}</p>
      </FormDialog>
    ));
  const discard = (): void =>
    confirm('Discard the unpublished changes?', 'What was saved stays in the history.', 'Discard', async () =>
      editing.reset((await call('entries/discard', { id })).entry),
    );
  const remove = (): void =>
    open((close) => (
      <DeleteDialog
        ids={[id]}
        onSubmit={() => call('entries/delete', { ids: [id] }).then(() => navigate(listHref))}
        onClose={close}
      />
    ));
  const duplicate = (): void =>
    task.start(async () => {
      await editing.saveThen();
      navigate(entryHref((await call('entries/duplicate', { id })).id));
    }, 'This is the copy. It is a draft.');
  const unpublish = (): void =>
    task.start(() =>
      editing.saveThen(async () => {
        toastWith('Unpublished', (await call('entries/unpublish', { ids: [id] })).warnings);
        return { outcome: 'saved', entry: await call('entries/open', { id }) };
      }),
    );

  return (
    <div className="sticky top-0 z-30 flex h-(--bar-height) items-center gap-1.5 border-b border-rule bg-paper px-2 sm:gap-2 sm:px-4">
      <Link
        href={listHref}
        className="flex min-h-9 min-w-8 max-w-48 shrink-0 items-center gap-1.5 px-1 font-medium text-ink"
      >
        <ArrowLeft />{' '}
        <span className="truncate max-sm:sr-only">
          {collections.find(({ handle }) => handle === entry.collection)?.title}
        </span>
      </Link>
      <span className="min-w-0 grow truncate text-muted">
        <span className="max-sm:hidden">{STATUS_LOOKS[status][0]} · </span>
        {!isDirty
          ? copy && status !== 'draft'
            ? 'Changes saved'
            : 'Saved'
          : isSavingItself
            ? 'Saving…'
            : 'Not saved yet'}
      </span>
      <button
        type="button"
        className={`button ${status === 'draft' && !needsSave ? 'max-sm:hidden' : ''}`}
        disabled={!(canSave || status === 'draft') || task.isBusy}
        onClick={save}
      >
        Save
      </button>
      <button
        type="button"
        className="button max-sm:px-2.5"
        aria-pressed={beside === 'preview'}
        onClick={() => onToggle('preview')}
      >
        <Eye /> <span className="max-sm:sr-only">Preview</span>
      </button>
      {canPublish ? (
        <button
          type="button"
          className="button-primary"
          disabled={task.isBusy}
          onClick={() =>
            open((close) => <PublishDialog editing={latest} protection={protection} onClose={close} />)
          }
        >
          Publish
        </button>
      ) : (
        <button
          type="button"
          className="button-primary"
          disabled={!hasNews || task.isBusy}
          onClick={() => open((close) => <SubmitDialog editing={latest} onClose={close} />)}
        >
          <span>
            Submit<span className="max-sm:sr-only"> for review</span>
          </span>
        </button>
      )}
      <Menu
        label="More actions"
        items={[
          {
            label: 'History',
            onSelect: () =>
              open((close) => (
                <HistoryDialog
                  id={id}
                  fields={form.all}
                  onRestore={(values) => latest.current.setValues(values)}
                  onClose={close}
                />
              )),
          },
          { label: 'Duplicate', onSelect: duplicate },
          {
            label: 'Share a preview',
            onSelect: () => open((close) => <ShareDialog editing={latest} onClose={close} />),
          },
          canPublish &&
            entry.changes?.applyAt != null && {
              label: 'Cancel the scheduled changes',
              onSelect: () =>
                task.start(() => editing.saveThen(() => call('entries/unschedule', { id })), 'Cancelled'),
            },
          canPublish && status !== 'draft' && { label: 'Unpublish', onSelect: unpublish },
          copy && { label: 'Discard unpublished changes', isDangerous: true, onSelect: discard },
          (canPublish || status === 'draft') && { label: 'Delete', isDangerous: true, onSelect: remove },
        ]}
      />
      <button
        type="button"
        aria-label="Settings"
        title="Settings"
        aria-pressed={beside === 'settings'}
        className="icon-button"
        onClick={() => onToggle('settings')}
      >
        <PanelRight />
      </button>
      {dialog}
    </div>
  );
}
