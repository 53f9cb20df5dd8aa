import { setImmediate as nextLoopTurn } from 'node:timers/promises';

/** Enough to keep every renderer busy. */
const PAGES_AT_ONCE = 64;

/** Visits each of these addresses once, and each that a visit leads to. */
export async function followLinks(
  starts: string[],
  onProgress: (done: number, total: number) => void,
  visit: (address: string) => Promise<string[]>,
): Promise<void> {
  const [seen, waiting] = [new Set(starts), mixed(starts)];
  let done = 0;
  const work = async (): Promise<void> => {
    for (let address = waiting.pop(); address !== undefined; address = waiting.pop()) {
      for (const link of await visit(address)) if (seen.size < seen.add(link).size) waiting.push(link);
      onProgress(++done, seen.size);
      // Pages that wait for nothing would otherwise keep the renderer and Pagefind from being heard.
      await nextLoopTurn();
    }
  };
  await Promise.all(Array.from({ length: PAGES_AT_ONCE }, work));
}

/** Entries are work for the renderer and lists for this thread, so they are dealt out together. */
function mixed(addresses: string[]): string[] {
  return [...addresses.entries()]
    .sort(([a], [b]) => (a % PAGES_AT_ONCE) - (b % PAGES_AT_ONCE))
    .map(([, address]) => address);
}
