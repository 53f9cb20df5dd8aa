import type { ValueMap } from '@/lib/text/values';

/** What was typed and not yet saved, with the state that it was typed over. */
export interface UnsavedWork {
  version: string;
  base: ValueMap;
  values: ValueMap;
  at: number;
}

/** Each tab writes its own copy, so that two on one entry do not overwrite each other. */
const TAB = Math.random().toString(36).slice(2);

export interface BrowserCopy {
  /** The newest copy that any tab has left, which from now on is this tab's. */
  adopt: () => UnsavedWork | null;
  /** Null clears it. False where the browser has no room. */
  keep: (work: Omit<UnsavedWork, 'at'> | null) => boolean;
}

/** It is kept in the browser, which needs neither a session nor a connection. */
export function browserCopyOf(staffId: string, entryId: string): BrowserCopy {
  const prefix = `looseleaf.unsaved ${JSON.stringify([staffId, entryId])} `;
  return {
    adopt() {
      const copies = Object.entries<string>(localStorage).flatMap(([key, json]) =>
        key.startsWith(prefix) ? [{ key, json, work: JSON.parse(json) as UnsavedWork }] : [],
      );
      const [newest] = copies.sort((a, b) => b.work.at - a.work.at);
      if (!newest) return null;
      localStorage.removeItem(newest.key);
      localStorage.setItem(prefix + TAB, newest.json);
      return newest.work;
    },
    keep(work) {
      try {
        if (work) localStorage.setItem(prefix + TAB, JSON.stringify({ ...work, at: Date.now() }));
        else localStorage.removeItem(prefix + TAB);
        return true;
      } catch {
        return false;
      }
    },
  };
}
