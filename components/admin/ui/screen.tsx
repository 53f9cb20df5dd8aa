import { ArrowLeft, type LucideIcon } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';
import { SITE_TITLE } from '../api/client';
import { Notice } from './notice';

interface ScreenProps {
  title: string;
  intro?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  children: ReactNode;
}

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title} · ${SITE_TITLE}`), [title]);
}

export function Screen({ title, intro, back, actions, children }: ScreenProps): ReactNode {
  useTitle(title);
  return (
    <div className="mx-auto max-w-5xl space-y-5 px-4 pt-6 pb-24 sm:px-8 sm:pt-10">
      <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <div className="min-w-0">
          {back && (
            <Link
              href={back.href}
              className="mb-1 inline-flex min-h-6 items-center gap-1 text-muted hover:text-ink"
            >
              <ArrowLeft /> {back.label}
            </Link>
          )}
          <h1 className="headline text-4xl">{title}</h1>
          {intro && <p className="mt-1 max-w-2xl text-muted">{intro}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

/** Renders an answer once it has come, or says why it has not. */
export function Loaded<Data>({
  from: { data, error },
  children,
}: {
  from: { data: Data | undefined; error: Error | undefined };
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (error)
    return (
      <div className="p-4">
        <Notice tone="bad">{error.message}</Notice>
      </div>
    );
  return data === undefined ? <Waiting /> : children(data);
}

export function Waiting(): ReactNode {
  return (
    <p aria-busy className="p-10 text-center text-muted transition-opacity delay-300 starting:opacity-0">
      Loading…
    </p>
  );
}

export function Empty({
  icon: Icon,
  title,
  action,
  children,
}: {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="card flex flex-col items-center gap-2 px-6 py-14 text-center">
      <span className="mb-1 rounded-full bg-wash p-3 text-muted">
        <Icon className="size-6" />
      </span>
      <h2 className="headline text-xl">{title}</h2>
      <p className="max-w-sm text-muted">{children}</p>
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}
