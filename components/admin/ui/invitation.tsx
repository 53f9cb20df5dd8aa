import type { ReactNode } from 'react';
import { useOutline } from '../api/use-api';
import { Dialog } from './dialog';
import { Copyable } from './notice';

export function InvitationDialog({ link, onClose }: { link: string; onClose: () => void }): ReactNode {
  return (
    <Dialog title="Invited" onClose={onClose}>
      <p className="mb-3">
        {useOutline().canSendMail
          ? 'This link is on its way to them by email. It works once.'
          : 'This site has no mail server, so send them this link yourself. It works once.'}
      </p>
      <Copyable label="Link" text={link} />
    </Dialog>
  );
}
