import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from './overlays';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';

const TONES: Record<Tone, string> = {
  good: 'bg-good/10 text-good',
  bad: 'bg-bad/8 text-bad',
  warn: 'bg-warn/10 text-warn',
  info: 'bg-info/10 text-info',
  plain: 'bg-wash text-muted',
};

export function Notice({
  tone,
  action,
  children,
}: {
  tone: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div
      role={tone === 'bad' ? 'alert' : undefined}
      className={`flex flex-wrap items-center justify-between gap-x-4 gap-y-2 rounded-lg px-4 py-2.5 ${TONES[tone]}`}
    >
      <div className="min-w-0 grow basis-56 font-medium whitespace-pre-line">{children}</div>
      {action && <div className="flex gap-2">{action}</div>}
    </div>
  );
}

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={`inline-flex items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}

/** Shown in a field too, since a page that is not served over HTTPS has no clipboard. */
export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const copy = (): void =>
    void Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => toast('Copied'),
        () => toast('This browser did not allow that. Select the text and copy it.', 'bad'),
      );
  return (
    <div className="flex gap-2">
      <input
        readOnly
        aria-label={label}
        className="input font-mono"
        value={text}
        onFocus={(event) => event.target.select()}
      />
      <button type="button" className="button" aria-label={`Copy ${label.toLowerCase()}`} onClick={copy}>
        <Copy /> Copy
      </button>
    </div>
  );
}
