import type { ReactNode } from 'react';
import { Document } from '../layout/document';
import type { ThemeProps } from '../theme';

/** `message` replaces the usual text, for a request that was refused as malformed or too frequent. */
export function ErrorPage({
  theme,
  status,
  message,
}: ThemeProps & { status: number; message?: string }): ReactNode {
  const kind = status >= 500 ? 500 : status === 404 ? 404 : 403;
  const title = theme.t(message && status < 500 ? 'error_request_title' : `error_${kind}_title`);
  return (
    <Document theme={theme} title={title}>
      <div className="mx-auto max-w-lg py-10 text-center sm:py-20">
        <p className="eyebrow text-accent">{status}</p>
        <h1 className="headline mt-4 text-5xl leading-[1.05]">{title}</h1>
        <p className="mt-5 font-serif text-xl leading-normal text-muted">
          {message ?? theme.t(`error_${kind}_text`)}
        </p>
        <a href={theme.homeUrl} className="button mt-8">
          {theme.t('back_home')}
        </a>
      </div>
    </Document>
  );
}
