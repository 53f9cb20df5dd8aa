import { Menu as MenuIcon, X } from 'lucide-react';
import { Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { onExpiredSession, SITE_TITLE } from '../api/client';
import { OutlineContext, useRead } from '../api/use-api';
import { LogInForm } from '../screens/entrance';
import { Dialog } from '../ui/dialog';
import { Loaded, Waiting } from '../ui/screen';
import { CrashGuard } from './crash-guard';
import { Routes } from './routes';
import { Sidebar } from './sidebar';

export function Shell(): ReactNode {
  const outline = useRead('outline', {});
  const [path] = useLocation();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const [waiting, setWaiting] = useState<(() => void)[]>([]);
  const main = useRef<HTMLElement>(null);
  useEffect(
    () => onExpiredSession(() => new Promise((resume) => setWaiting((others) => [...others, resume]))),
    [],
  );
  useEffect(() => {
    setMenuOpen(false);
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [path]);

  return (
    <>
      {/* A failed refresh must not take down a screen that holds unsaved work. */}
      <Loaded from={{ data: outline.data, error: outline.data ? undefined : outline.error }}>
        {(data) => (
          <OutlineContext value={data}>
            <div data-frame>
              <header className="flex h-12 items-center justify-between border-b border-rule px-4 lg:contents">
                <a
                  href="#main"
                  className="button-primary absolute start-3 top-2 z-50 -translate-y-20 focus:translate-y-0"
                >
                  Skip to content
                </a>
                <span className="headline truncate text-xl lg:hidden">{SITE_TITLE}</span>
                <button
                  type="button"
                  aria-label="Menu"
                  aria-expanded={isMenuOpen}
                  className="icon-button lg:hidden"
                  onClick={() => setMenuOpen(!isMenuOpen)}
                >
                  {isMenuOpen ? <X /> : <MenuIcon />}
                </button>
              </header>
              <Sidebar isOpen={isMenuOpen} />
            </div>
            <main
              ref={main}
              id="main"
              tabIndex={-1}
              className={`outline-none lg:ms-60 ${isMenuOpen ? 'max-lg:hidden' : ''}`}
            >
              <CrashGuard key={path}>
                <Suspense fallback={<Waiting />}>
                  <Routes />
                </Suspense>
              </CrashGuard>
            </main>
          </OutlineContext>
        )}
      </Loaded>
      {waiting.length > 0 && (
        <Dialog title="Log in again">
          <p className="mb-4 text-muted">Your session has ended. Everything on the screen is still here.</p>
          <LogInForm
            email={outline.data?.staff.email}
            onDone={() => {
              for (const resume of waiting) resume();
              setWaiting((all) => all.filter((resume) => !waiting.includes(resume)));
            }}
          />
        </Dialog>
      )}
    </>
  );
}
