import { Users } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { BASE } from '../api/client';
import { useRead } from '../api/use-api';

const EVERY = 15_000;

/** Says who else has this entry open, and by asking tells them of this person. */
export function Presence({ id }: { id: string }): ReactNode {
  const { data: names = [] } = useRead(
    'entries/presence',
    { id },
    { refreshInterval: EVERY, refreshWhenHidden: true, dedupingInterval: 0 },
  );
  useEffect(() => {
    // With `keepalive` it outlives the page. If it is lost, the server forgets soon anyway.
    const leave = (): void =>
      void fetch(`${BASE}/api/entries/presence`, {
        ...{ method: 'POST', keepalive: true, headers: { 'Content-Type': 'application/json' } },
        body: JSON.stringify({ id, isLeaving: true }),
      }).catch(() => undefined);
    addEventListener('pagehide', leave);
    return () => {
      removeEventListener('pagehide', leave);
      leave();
    };
  }, [id]);
  return (
    <div
      role="status"
      className="pointer-events-none sticky top-(--bar-height) z-10 flex h-0 items-start justify-center px-3"
    >
      {names.length > 0 && (
        <p className="mt-2 flex items-center gap-2 rounded-2xl border border-warn/30 bg-sheet px-3 py-1 text-xs font-medium text-warn shadow-xs">
          <Users /> {new Intl.ListFormat('en').format(names)} {names.length > 1 ? 'have' : 'has'} this open
          too
        </p>
      )}
    </div>
  );
}
