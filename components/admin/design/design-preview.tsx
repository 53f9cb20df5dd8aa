import { Moon, Smartphone } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { DesignForm } from '@/lib/editing/design/design-form';
import { messageOf } from '@/lib/text/problem';
import { ApiError, call } from '../api/client';
import { useDebounced } from '../ui/hooks';
import { Tabs } from '../ui/list-controls';
import { Notice } from '../ui/notice';
import { toast } from '../ui/overlays';
import { PreviewFrame } from './preview-frame';

interface DesignPreviewProps {
  form: DesignForm;
  postUrl: string | null;
  onErrors: (errors: Record<string, string>) => void;
}

/** The real site with the unsaved design. Its links work, so any page can be looked at. */
export function DesignPreview({ form, postUrl, onErrors }: DesignPreviewProps): ReactNode {
  const settled = useDebounced(form, 250);
  const [path, setPath] = useState('/');
  const [page, setPage] = useState<{ html: string; path: string } | null>(null);
  const [fault, setFault] = useState<string | null>(null);
  const [isPhone, setPhone] = useState(innerWidth < 768);
  const [isDark, setDark] = useState(false);

  useEffect(() => {
    let isWanted = true;
    call('design/preview', { form: settled, path }).then(
      ({ html }) => {
        if (!isWanted) return;
        onErrors({});
        setFault(null);
        if (html) return setPage({ html, path });
        toast('That page has no preview. Save, and open it on the site.');
        setPath(page?.path ?? '/');
      },
      (error: unknown) => {
        if (!isWanted) return;
        const errors = Object.entries(error instanceof ApiError ? error.errors : {});
        onErrors(
          Object.fromEntries(errors.map(([key, message]) => [key.replace(/^form\.(\w+).*/, '$1'), message])),
        );
        setFault(
          errors.length > 0 ? 'The preview waits until what is marked has been put right.' : messageOf(error),
        );
      },
    );
    return () => void (isWanted = false);
  }, [settled, path]);

  const pages: [string, string][] = postUrl
    ? [
        ['/', 'Home'],
        [postUrl, 'A post'],
      ]
    : [['/', 'Home']];
  return (
    <section aria-label="Preview" className="flex h-full flex-col bg-wash">
      <div className="flex h-16 shrink-0 items-center gap-1 px-5">
        <div className="grow [&>*]:border-0">
          <Tabs label="Page" value={path} options={pages} onChange={setPath} />
        </div>
        <button
          type="button"
          aria-label="On a phone"
          title="On a phone"
          aria-pressed={isPhone}
          className="icon-button aria-pressed:bg-sheet"
          onClick={() => setPhone(!isPhone)}
        >
          <Smartphone />
        </button>
        <button
          type="button"
          aria-label="In dark mode"
          title="In dark mode"
          aria-pressed={isDark}
          className="icon-button aria-pressed:bg-sheet"
          onClick={() => setDark(!isDark)}
        >
          <Moon />
        </button>
      </div>
      {fault && (
        <div className="px-5 pb-3">
          <Notice tone="warn">{fault}</Notice>
        </div>
      )}
      <div className="min-h-0 grow px-5 pb-5">
        {page && (
          <PreviewFrame {...page} css={form.css} isPhone={isPhone} isDark={isDark} onFollow={setPath} />
        )}
      </div>
    </section>
  );
}
