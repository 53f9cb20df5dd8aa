import type { Reply } from '../pages/screen';

/** Next can answer without reaching the page, and what is then left here must not pile up. */
const MOST_WAITING = 256;

// The proxy, the pages and the handlers are bundled apart.
const shared = globalThis as { looseleafHandoffs?: Map<string, Reply> };
const waiting = (shared.looseleafHandoffs ??= new Map<string, Reply>());

/** Leaves what the proxy looked up for the page or handler, so that the work is done once. Returns its name. */
export function handOff(reply: Reply): string {
  const name = crypto.randomUUID();
  waiting.set(name, reply);
  if (waiting.size > MOST_WAITING) waiting.delete(waiting.keys().next().value ?? '');
  return name;
}

/** Where there is nothing, as on Vercel, the taker looks the address up itself. */
export function takeHandoff(name: string | null): Reply | undefined {
  const reply = waiting.get(name ?? '');
  waiting.delete(name ?? '');
  return reply;
}
