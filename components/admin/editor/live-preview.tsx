import { useEffect, useRef, useState, type ReactNode } from 'react';
import { messageOf } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import { call } from '../api/client';
import { useDebounced } from '../ui/hooks';
import { Notice } from '../ui/notice';

/** The page as the server would render it. Later versions replace only its body, so it keeps its place. */
export function LivePreview({ id, values }: { id: string; values: ValueMap }): ReactNode {
  const settled = useDebounced(values, 300);
  const frame = useRef<HTMLIFrameElement>(null);
  const [page, setPage] = useState<{ first: string; latest: string } | null>(null);
  const [fault, setFault] = useState<string | null>(null);

  useEffect(() => {
    let isWanted = true;
    call('entries/preview', { id, values: settled }).then(
      ({ html }) => {
        if (!isWanted) return;
        setPage((old) => ({ first: old?.first ?? html, latest: html }));
        setFault(null);
      },
      (error: unknown) => isWanted && setFault(messageOf(error)),
    );
    return () => void (isWanted = false);
  }, [id, settled]);

  const draw = (): void => {
    const shown = frame.current?.contentDocument;
    if (!page || !shown?.body) return;
    const { body } = new DOMParser().parseFromString(page.latest, 'text/html');
    body.querySelector('[data-preview]')?.remove();
    // A link would take the frame away from the preview.
    body.addEventListener(
      'click',
      (event) => (event.target as Element).closest('a') && event.preventDefault(),
    );
    shown.body.replaceWith(body);
  };
  useEffect(draw, [page]);

  return (
    <div className="sticky top-(--bar-height) flex min-w-0 flex-1 h-[calc(100dvh-var(--bar-height))] flex-col border-rule xl:border-s">
      {fault && (
        <div className="p-3">
          <Notice tone="bad">{fault}</Notice>
        </div>
      )}
      {page && (
        <iframe
          ref={frame}
          title="Preview"
          sandbox="allow-same-origin"
          srcDoc={page.first}
          onLoad={draw}
          className="w-full grow"
        />
      )}
    </div>
  );
}
