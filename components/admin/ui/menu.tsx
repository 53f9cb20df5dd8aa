import { Ellipsis } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';

export interface MenuItem {
  label: string;
  onSelect: () => void;
  isDangerous?: boolean;
}

/** A button that discloses a few more. With no `children` it is three dots. */
export function Menu({
  label,
  items,
  children,
}: {
  label: string;
  items: (MenuItem | false | null | undefined)[];
  children?: ReactNode;
}): ReactNode {
  const [side, setSide] = useState<string | null>(null);
  const button = useRef<HTMLButtonElement>(null);
  const shown = items.filter((item) => !!item);
  const close = (): void => {
    setSide(null);
    button.current?.focus();
  };
  const open = (): void => {
    const { left = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
    const isLow = innerHeight - bottom < Math.min(shown.length * 38 + 20, 300);
    setSide(`${left > innerWidth / 2 ? 'end-0' : 'start-0'} ${isLow ? 'bottom-full mb-1' : ''}`);
  };
  if (shown.length === 0) return null;
  return (
    <div
      className="relative inline-block shrink-0"
      onBlur={(event) => !event.currentTarget.contains(event.relatedTarget) && setSide(null)}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || !side) return;
        event.preventDefault();
        close();
      }}
    >
      <button
        ref={button}
        type="button"
        aria-label={label}
        aria-expanded={side !== null}
        className={children ? 'button' : 'icon-button'}
        onClick={side ? close : open}
      >
        {children ?? <Ellipsis />}
      </button>
      {side && (
        // Safari gives a clicked button no focus, which would close this before the click lands.
        <div className={`menu w-max max-w-64 ${side}`} onMouseDown={(event) => event.preventDefault()}>
          {shown.map(({ label: text, onSelect, isDangerous }) => (
            <button
              key={text}
              type="button"
              className={`menu-item ${isDangerous ? 'text-bad' : ''}`}
              onClick={() => {
                close();
                onSelect();
              }}
            >
              {text}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
