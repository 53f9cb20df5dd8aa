import type { ReactNode } from 'react';
import { Document } from '../layout/document';
import type { ThemeProps } from '../theme';

interface FormPageProps extends ThemeProps {
  title: string;
  intro?: string | null | false;
  returnTo?: string | null;
  /** A line below the card. */
  aside?: ReactNode;
  children?: ReactNode;
}

/** A page that holds one short form or message. */
export function FormPage({ theme, title, intro, returnTo, aside, children }: FormPageProps): ReactNode {
  return (
    <Document theme={theme} title={title} returnTo={returnTo}>
      <div className="mx-auto max-w-md">
        <h1 className="headline text-center text-4xl leading-tight">{title}</h1>
        {intro && <p className="mt-3 text-center leading-relaxed text-balance text-muted">{intro}</p>}
        {children && <div className="mt-8 rounded-xl border border-rule bg-sheet p-6 sm:p-8">{children}</div>}
        {aside && <p className="mt-6 text-center text-sm text-muted">{aside}</p>}
      </div>
    </Document>
  );
}
