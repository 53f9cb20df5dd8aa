import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { can } from '@/lib/accounts/staff/roles';
import { asText } from '@/lib/text/values';
import { call } from '../api/client';
import { useOpened, useOutline } from '../api/use-api';
import { Dialog, useDialog } from '../ui/dialog';
import { Copyable } from '../ui/notice';
import { FormDialog, QuickForm } from '../ui/quick-form';
import { Loaded } from '../ui/screen';
import { FOLDER_FIELD } from './folder-bar';
import { describeSize } from './media-browser';
import { Thumbnail } from './thumbnail';
import type { Target } from './uploads';

export const ALT_FIELD = field('alt', 'text', {
  display: 'Alt text',
  instructions: 'What it shows, for someone who cannot see it.',
});

export function MediaDetails({
  reference,
  target,
  onClose,
}: {
  reference: string;
  target: Target;
  onClose: () => void;
}): ReactNode {
  const { staff } = useOutline();
  const [dialog, open] = useDialog();
  return (
    <Dialog title={reference.split('/').at(-1) ?? reference} onClose={onClose}>
      <Loaded from={useOpened('media/details', { ...target, reference })}>
        {(item) => {
          const mentions =
            item.mentions.length === 0
              ? 'No entry names it.'
              : `Named in: ${item.mentions
                  .slice(0, 5)
                  .map(({ title }) => title)
                  .join(', ')}${item.mentions.length > 5 ? ' and more' : ''}.`;
          const remove = (): void =>
            open((close) => (
              <FormDialog
                title={`Delete ${item.name}?`}
                action="Delete for good"
                isDangerous
                success="Deleted"
                onClose={close}
                onSubmit={() => call('media/delete', item).then(onClose)}
              >
                <p>{mentions} It cannot be brought back.</p>
              </FormDialog>
            ));
          return (
            <QuickForm
              fields={can(staff, 'publish') ? [ALT_FIELD, FOLDER_FIELD] : [ALT_FIELD]}
              initial={{ alt: item.alt, folder: item.folder }}
              action="Save"
              success="Saved"
              onClose={onClose}
              onSubmit={async (values) => {
                const [alt, folder] = [asText(values.alt) ?? '', asText(values.folder) ?? ''];
                if (alt !== item.alt) await call('media/describe', { file: item.file, alt });
                if (folder !== item.folder) await call('media/move', { files: [item.file], folder });
              }}
            >
              <Thumbnail
                reference={`/${item.file}`}
                target={{}}
                width={800}
                className="h-56 w-full rounded-lg object-contain"
              />
              <p className="text-muted">
                {describeSize(item)}. {mentions}{' '}
                {!item.isPublic && 'Only those who may read an entry that uses it can fetch it.'}{' '}
                {can(staff, 'publish') && (
                  <button type="button" className="link text-bad" onClick={remove}>
                    Delete
                  </button>
                )}
              </p>
              {item.isPublic && item.reference.startsWith('/') && (
                <Copyable label="Link" text={new URL(item.reference, location.origin).href} />
              )}
            </QuickForm>
          );
        }}
      </Loaded>
      {dialog}
    </Dialog>
  );
}
