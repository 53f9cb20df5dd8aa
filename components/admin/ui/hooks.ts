import { useEffect, useRef, useState, type RefObject } from 'react';
import { useSearchParams } from 'wouter';

/** For a callback that outlives the render in which it was made. */
export function useLatest<Value>(value: Value): RefObject<Value> {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

export function useDebounced<Value>(value: Value, milliseconds: number): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}

export interface Filters {
  get: (name: string) => string | undefined;
  /** The value, where it is one of these. */
  oneOf: <Option extends string>(name: string, options: readonly Option[]) => Option | undefined;
  /** Any change but a turn of the page goes back to the first. */
  set: (changes: Record<string, string | number | undefined>) => void;
  search: string;
  page: number;
}

/** A list's filters, which live in the address. */
export function useFilters(): Filters {
  const [params, setParams] = useSearchParams();
  const get = (name: string): string | undefined => params.get(name) || undefined;
  return {
    get,
    oneOf: (name, options) => options.find((option) => option === get(name)),
    search: get('search') ?? '',
    page: Math.max(parseInt(get('page') ?? '') || 1, 1),
    set: (changes) => {
      const next = Object.entries({
        ...Object.fromEntries(new URLSearchParams(location.search)),
        page: undefined,
        ...changes,
      });
      setParams(Object.fromEntries(next.flatMap(([name, value]) => (value ? [[name, String(value)]] : []))), {
        replace: 'search' in changes,
      });
    },
  };
}

/** Ctrl+S or Cmd+S. */
export function useSaveKey(save: () => void): void {
  const latest = useLatest(save);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      if (!document.querySelector('dialog[open]')) latest.current();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [latest]);
}

/** Asks before a tab is closed or a link followed. */
export function useLeaveWarning(hasUnsaved: boolean): void {
  useEffect(() => {
    if (!hasUnsaved) return;
    const onUnload = (event: Event): void => event.preventDefault();
    const onClick = (event: MouseEvent): void => {
      const link =
        event.target instanceof Element &&
        event.target.closest('a[href]:not([target], [href^="#"], [contenteditable] *)');
      if (!link || confirm('Leave without saving your changes?')) return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener('beforeunload', onUnload);
    addEventListener('click', onClick, true);
    return () => {
      removeEventListener('beforeunload', onUnload);
      removeEventListener('click', onClick, true);
    };
  }, [hasUnsaved]);
}

export interface Selection {
  ids: string[];
  toggle: (id: string) => void;
  toggleAll: () => void;
  isAll: boolean;
  clear: () => void;
}

/** Only rows that are on the screen count as selected. */
export function useSelection(shown: string[]): Selection {
  const [ticked, setTicked] = useState<string[]>([]);
  const ids = shown.filter((id) => ticked.includes(id));
  const isAll = ids.length > 0 && ids.length === shown.length;
  return {
    ...{ ids, isAll },
    toggle: (id) => setTicked(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]),
    toggleAll: () => setTicked(isAll ? [] : shown),
    clear: () => setTicked([]),
  };
}
