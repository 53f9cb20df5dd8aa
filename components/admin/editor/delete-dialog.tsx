import type { ReactNode } from 'react';
import { useOpened, useOutline } from '../api/use-api';
import { Dialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { QuickForm } from '../ui/quick-form';
import { Loaded } from '../ui/screen';

/** Its button comes only with the answer, so that nothing is deleted ahead of the warning. */
export function DeleteDialog({
  ids,
  onSubmit,
  onClose,
}: {
  ids: string[];
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
}): ReactNode {
  const { languages } = useOutline();
  const isOne = ids.length === 1;
  return (
    <Dialog title={`Move ${isOne ? 'it' : ids.length} to the trash?`} onClose={onClose}>
      <Loaded from={useOpened('entries/heirs', { ids })}>
        {(heirs) => (
          <QuickForm action="Move to the trash" isDangerous onSubmit={onSubmit} onClose={onClose}>
            {heirs.length > 0 && (
              <Notice tone="warn">
                <p>These translations lose what they inherit from {isOne ? 'it' : 'them'}:</p>
                <ul className="my-2 list-disc ps-5">
                  {heirs.map(({ id, title, language, inheritsRule }) => (
                    <li key={id}>
                      <bdi className="font-semibold">{title}</bdi> (
                      {languages.find(({ handle }) => handle === language)?.title})
                      {inheritsRule && ', including the rule that protects it'}
                    </li>
                  ))}
                </ul>
                {heirs.some(({ inheritsRule }) => inheritsRule) && (
                  <p>
                    One that loses its rule is held back from all readers, until you restore its origin or
                    give it a rule of its own.
                  </p>
                )}
              </Notice>
            )}
            <p>An editor can restore {isOne ? 'it, with its' : 'them, with their'} comments.</p>
          </QuickForm>
        )}
      </Loaded>
    </Dialog>
  );
}
