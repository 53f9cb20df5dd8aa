import type { ReactNode } from 'react';
import type { NavigationItem } from '@/lib/site/pages/page';

export function MenuLink({ item, className }: { item: NavigationItem; className: string }): ReactNode {
  if (!item.url) return <span className={`block font-medium text-ink ${className}`}>{item.title}</span>;
  return (
    <a
      href={item.url}
      aria-current={item.isCurrent ? 'page' : undefined}
      className={`block text-muted hover:text-ink aria-[current]:text-accent ${className}`}
    >
      {item.title}
    </a>
  );
}

export function MenuTree({
  items,
  isNested = false,
}: {
  items: NavigationItem[];
  isNested?: boolean;
}): ReactNode {
  return (
    <ul className={isNested ? 'mb-2 border-s border-rule ps-4' : undefined}>
      {items.map((item, at) => (
        <li key={at}>
          <MenuLink item={item} className="py-1.5" />
          {item.children.length > 0 && <MenuTree items={item.children} isNested />}
        </li>
      ))}
    </ul>
  );
}
