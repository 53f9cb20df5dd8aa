import type { ReactNode } from 'react';
import { can } from '@/lib/accounts/staff/roles';
import { useOutline } from '../api/use-api';
import { MediaBrowser } from '../media/media-browser';
import { MediaDetails } from '../media/media-details';
import { useDialog } from '../ui/dialog';
import { Screen } from '../ui/screen';

export function MediaScreen(): ReactNode {
  const { staff } = useOutline();
  const [dialog, open] = useDialog();
  return (
    <Screen title="Media">
      <MediaBrowser
        target={{}}
        canArrange={can(staff, 'publish')}
        onSelect={({ file }) =>
          open((close) => <MediaDetails reference={file} target={{}} onClose={close} />)
        }
      />
      {dialog}
    </Screen>
  );
}
