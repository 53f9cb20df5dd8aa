import { AsyncLocalStorage } from 'node:async_hooks';
import type { RequestHandler } from './prepare-next';

const IDLE_MS = 100;

const storages = new Set<AsyncLocalStorage<unknown>>();

/** Must run before Next is loaded, which takes this class from `globalThis` where there is one. */
export function noteStorages(): void {
  class NotedStorage<Store> extends AsyncLocalStorage<Store> {
    constructor() {
      super();
      storages.add(this);
    }
  }
  Object.assign(globalThis, { AsyncLocalStorage: NotedStorage });
}

/**
 * Before Node 24, a storage that has been used slows every callback in the process, which costs cached pages a tenth of
 * their rate. So Next's are switched off while it has no request. Their next use switches them on.
 */
export function restingStorages(handle: RequestHandler): RequestHandler {
  let running = 0;
  const idle = setTimeout(() => {
    if (running === 0) for (const storage of storages) storage.disable();
  }, IDLE_MS).unref();
  return (request, response) => {
    running++;
    return handle(request, response).finally(() => {
      if (--running === 0) idle.refresh();
    });
  };
}
