import type { ReactNode } from 'react';

const PATHS = {
  chevron: 'm4.5 6.5 3.5 3.5 3.5-3.5',
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  arrow: 'M2.5 8h11M9.5 4l4 4-4 4',
  search: 'M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10ZM10.6 10.6 14 14',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  feed: 'M2.5 7.5a6 6 0 0 1 6 6M2.5 2.5a11 11 0 0 1 11 11M3 13h.01',
};

export function Icon({ name, className }: { name: keyof typeof PATHS; className: string }): ReactNode {
  return (
    <svg
      viewBox="0 0 16 16"
      aria-hidden
      className={`shrink-0 ${className}`}
      fill="none"
      stroke="currentColor"
      strokeWidth="1.5"
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
