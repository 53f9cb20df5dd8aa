import { createContext, use, useState } from 'react';
import useSWR, { mutate, type SWRConfiguration, type SWRResponse } from 'swr';
import type { FieldErrors } from '@/lib/content/blueprints/form-schema';
import type { SiteOutline } from '@/lib/editing/panel/site-outline';
import { messageOf } from '@/lib/text/problem';
import { toast } from '../ui/overlays';
import { ApiError, call, type InputOf, type Name, type OutputOf } from './client';

export const OutlineContext = createContext<SiteOutline | null>(null);

export function useOutline(): SiteOutline {
  const outline = use(OutlineContext);
  if (!outline) throw new Error('This needs the outline of the site.');
  return outline;
}

/** Keeps the last answer on the screen while the next is on its way. Null asks for nothing. */
export function useRead<N extends Name>(
  name: N,
  input: InputOf<N> | null,
  options?: SWRConfiguration,
): SWRResponse<OutputOf<N>, Error> {
  return useSWR(input && [name, input], () => call(name, input as InputOf<N>), {
    keepPreviousData: true,
    ...options,
  });
}

/** For a form: read once when it opens, and never from a cache or again under the editor's hands. */
export function useOpened<N extends Name>(name: N, input: InputOf<N>): SWRResponse<OutputOf<N>, Error> {
  const [visit] = useState(Math.random);
  const key = JSON.stringify([name, input, visit]);
  return useSWR(key, () => call(name, input), { revalidateOnFocus: false, revalidateOnReconnect: false });
}

export function refreshAll(): Promise<unknown> {
  return mutate(Array.isArray);
}

export interface Task {
  isBusy: boolean;
  errors: FieldErrors;
  /** Runs a change, then reads every list again. A failure is shown, and gives false. */
  run: (work: () => Promise<unknown>, success?: string) => Promise<boolean>;
  start: (work: () => Promise<unknown>, success?: string) => void;
}

export function useTask(onFailure: (error: ApiError) => void = ({ message }) => toast(message, 'bad')): Task {
  const [isBusy, setBusy] = useState(false);
  const [errors, setErrors] = useState<FieldErrors>({});
  const run: Task['run'] = async (work, success) => {
    setBusy(true);
    try {
      await work();
      setErrors({});
      await refreshAll();
      if (success) toast(success);
      return true;
    } catch (error) {
      const failure = error instanceof ApiError ? error : new ApiError(messageOf(error));
      setErrors(failure.errors);
      onFailure(failure);
      return false;
    } finally {
      setBusy(false);
    }
  };
  return { isBusy, errors, run, start: (...args) => void run(...args) };
}
