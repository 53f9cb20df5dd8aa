import type { LucideIcon } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';

interface ToolProps {
  label: string;
  isOn?: boolean;
  onClick: () => void;
}

/** The text keeps the focus, and with it its selection. */
export const keepFocus = (event: MouseEvent): void => event.preventDefault();

export function ToolRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="tool-row">{children}</div>;
}

export function Tool({ label, icon: Icon, isOn, onClick }: ToolProps & { icon: LucideIcon }): ReactNode {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={isOn}
      onMouseDown={keepFocus}
      onClick={() => onClick()}
    >
      <Icon />
    </button>
  );
}

export function TextTool({ label, isOn, onClick }: ToolProps): ReactNode {
  return (
    <button
      type="button"
      className="icon-button w-auto px-2 text-xs font-medium whitespace-nowrap"
      aria-pressed={isOn}
      onMouseDown={keepFocus}
      onClick={() => onClick()}
    >
      {label}
    </button>
  );
}
