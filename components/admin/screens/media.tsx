import type { ReactNode } from 'react';
import { MediaBrowser } from '../media/media-browser';
import { MediaDetails } from '../media/media-details';
import { useDialog } from '../ui/dialog';
import { Screen } from '../ui/screen';

export function MediaScreen(): ReactNode {
  const [dialog, open] = useDialog();
  return (
    <Screen title="Media">
      <MediaBrowser
        target={{}}
        onSelect={({ file }) =>
          open((close) => <MediaDetails reference={file} target={{}} onClose={close} />)
        }
      />
      {dialog}
    </Screen>
  );
}
