import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { SITE_TITLE } from '../api/client';
import { Notice } from '../ui/notice';

/** The server keeps only their hashes, so this is the one time that they can be seen. */
export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }): ReactNode {
  const file = [`Recovery codes for ${SITE_TITLE}. Each works once.`, '', ...codes, ''].join('\n');
  return (
    <div className="space-y-4">
      <Notice tone="warn">
        Keep these recovery codes somewhere safe. Each stands in for your app once, and they are not shown
        again.
      </Notice>
      <ul
        aria-label="Recovery codes"
        className="grid gap-x-4 gap-y-1.5 rounded-lg bg-wash p-4 font-mono text-sm sm:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap justify-end gap-2">
        <a
          className="button"
          download="recovery-codes.txt"
          href={`data:text/plain;charset=utf-8,${encodeURIComponent(file)}`}
        >
          <Download /> Download
        </a>
        <button type="button" className="button-primary" onClick={onDone}>
          I have saved them
        </button>
      </div>
    </div>
  );
}
