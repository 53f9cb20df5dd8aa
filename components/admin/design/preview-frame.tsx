import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useLatest } from '../ui/hooks';
import { forceScheme } from './force-scheme';

const WIDTHS = { phone: 390, desktop: 1280 };

interface PreviewFrameProps {
  html: string;
  path: string;
  css: string;
  isPhone: boolean;
  isDark: boolean;
  onFollow: (path: string) => void;
}

/** A page at a real width, scaled to fit. Later versions replace its parts in place, so it neither flashes nor jumps. */
export function PreviewFrame({ html, path, css, isPhone, isDark, onFollow }: PreviewFrameProps): ReactNode {
  const [first] = useState(html);
  const [room, setRoom] = useState({ width: 0, height: 0 });
  const [box, frame] = [useRef<HTMLDivElement>(null), useRef<HTMLIFrameElement>(null)];
  const follow = useLatest(onFollow);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  const draw = (): void => {
    const shown = frame.current?.contentDocument;
    if (!shown?.body) return;
    const { body, head, documentElement } = new DOMParser().parseFromString(html, 'text/html');
    shown.documentElement.removeAttribute('data-preset');
    for (const { name, value } of documentElement.attributes) shown.documentElement.setAttribute(name, value);
    for (const style of shown.head.querySelectorAll('style')) style.remove();
    const own = Object.assign(shown.createElement('style'), { textContent: css });
    shown.head.append(...head.querySelectorAll('style'), own);
    body.addEventListener('click', (event) => {
      const href = (event.target as Element).closest('a')?.getAttribute('href');
      if (href) event.preventDefault();
      if (href && /^\/(?!\/)/.test(href)) follow.current(href);
    });
    shown.body.replaceWith(body);
    forceScheme(shown, isDark ? 'dark' : 'light');
  };
  useEffect(draw, [html, css, isDark]);
  useEffect(() => void frame.current?.contentWindow?.scrollTo(0, 0), [path]);

  const width = isPhone ? WIDTHS.phone : Math.max(WIDTHS.desktop, room.width);
  const scale = Math.min(room.width / width, 1) || 1;
  return (
    <div ref={box} className="h-full">
      <div
        className="mx-auto h-full max-w-full overflow-clip rounded-xl bg-sheet shadow-lg ring-1 ring-rule"
        style={{ width: width * scale }}
      >
        <iframe
          ref={frame}
          title="The site with this design"
          sandbox="allow-same-origin"
          srcDoc={first}
          onLoad={draw}
          className="max-w-none origin-top-left"
          style={{ width, height: room.height / scale, scale }}
        />
      </div>
    </div>
  );
}
