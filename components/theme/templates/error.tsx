import type { ReactNode } from 'react';
import { Document } from '../layout/document';
import type { ThemeProps } from '../theme';

interface ErrorProps extends ThemeProps {
  status: number;
  /** Replaces the usual text, for a request that was refused as malformed or too frequent. */
  message?: string;
}

export function ErrorPage(props: ErrorProps): ReactNode {
  return (
    <Document theme={props.theme} title={wordsOf(props).title}>
      <ErrorNotice {...props} />
    </Document>
  );
}

export function ErrorNotice(props: ErrorProps): ReactNode {
  const [{ theme, status }, { title, text }] = [props, wordsOf(props)];
  return (
    <div className="mx-auto max-w-lg py-10 text-center sm:py-20">
      <p className="eyebrow text-accent">{status}</p>
      <h1 className="headline mt-4 text-5xl leading-[1.05]">{title}</h1>
      <p className="lead mt-5 text-muted">{text}</p>
      <a href={theme.homeUrl} className="button mt-8">
        {theme.t('back_home')}
      </a>
    </div>
  );
}

function wordsOf({ theme, status, message }: ErrorProps): { title: string; text: string } {
  const kind = status >= 500 ? 500 : status === 404 ? 404 : 403;
  return {
    title: theme.t(message && status < 500 ? 'error_request_title' : `error_${kind}_title`),
    text: message ?? theme.t(`error_${kind}_text`),
  };
}
