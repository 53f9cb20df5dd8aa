import type { ReactNode } from 'react';
import type { ThemeProps } from '../theme';
import { withReturn } from './with-return';

export function LogInInstead({
  theme: { t },
  returnTo,
}: ThemeProps & { returnTo: string | null }): ReactNode {
  return (
    <>
      {t('have_account')}{' '}
      <a href={withReturn('/login', returnTo)} className="link">
        {t('log_in')}
      </a>
    </>
  );
}
