import { Fragment, type ReactNode } from 'react';
import type { Link } from '@/lib/content/blueprints/field-value';
import type { ThemeProps } from '../theme';

export function MaybeLink({ link, className }: { link: Link; className?: string }): ReactNode {
  return link.url ? (
    <a href={link.url} className={className}>
      {link.title}
    </a>
  ) : (
    <span>{link.title}</span>
  );
}

export function LinkList({ links, className }: { links: Link[]; className?: string }): ReactNode {
  return links.map((link, at) => (
    <Fragment key={at}>
      {at > 0 && ', '}
      <MaybeLink link={link} className={className} />
    </Fragment>
  ));
}

export function Breadcrumbs({ theme, trail }: ThemeProps & { trail: Link[] }): ReactNode {
  if (trail.length === 0) return null;
  return (
    <nav aria-label={theme.t('breadcrumbs')} className="mb-4">
      <ol className="eyebrow flex flex-wrap gap-x-2">
        {trail.map((link, at) => (
          <li key={at} className="flex items-center gap-2">
            {at > 0 && <span aria-hidden>/</span>}
            <MaybeLink link={link} className="py-1 text-accent hover:underline" />
          </li>
        ))}
      </ol>
    </nav>
  );
}
