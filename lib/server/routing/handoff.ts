import type { Reply } from '../pages/screen';

/** Next can answer without reaching the page, and what is then left here must not pile up. */
const MOST_WAITING = 4096;
const MOST_WAIT_MS = 30_000;

// The proxy, the pages and the handlers are bundled apart.
const shared = globalThis as { looseleafHandoffs?: Map<string, { reply: Reply; at: number }> };
const waiting = (shared.looseleafHandoffs ??= new Map<string, { reply: Reply; at: number }>());

/** Leaves what the proxy looked up for the page or handler, so that the work is done once. Returns its name. */
export function handOff(reply: Reply): string {
  const name = crypto.randomUUID();
  const now = Date.now();
  for (const [oldest, { at }] of waiting) {
    if (waiting.size < MOST_WAITING && now - at < MOST_WAIT_MS) break;
    waiting.delete(oldest);
  }
  waiting.set(name, { reply, at: now });
  return name;
}

/** Where there is nothing, as on Vercel, the taker looks the address up itself. */
export function takeHandoff(name: string | null): Reply | undefined {
  const reply = waiting.get(name ?? '')?.reply;
  waiting.delete(name ?? '');
  return reply;
}
