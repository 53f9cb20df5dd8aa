import type { Dialect } from '@/lib/content/markdown/dialects/dialect';
import { expand } from '@/lib/content/markdown/dialects/expand';
import { Expansion } from '@/lib/content/markdown/dialects/expansion';

/** Of processor time. A real text takes milliseconds, and this runs on the thread that answers requests. */
const MOST_MICROSECONDS = 2_000_000;
const STEPS_BETWEEN_LOOKS = 100;

/** A text without its tool's marks and comments, and without anything that it draws from elsewhere. */
export function searchedText(text: string, dialect: Dialect): string {
  const start = process.cpuUsage();
  let steps = 0;
  const onStep = (): void => {
    if (++steps % STEPS_BETWEEN_LOOKS === 0 && process.cpuUsage(start).user > MOST_MICROSECONDS)
      throw new RangeError('Its marks take too long to read.');
  };
  try {
    return expand(text, new Expansion(dialect, [], {}, onStep));
  } catch (error) {
    // Nothing of it is found, rather than something that it hides.
    if (error instanceof RangeError) return '';
    throw error;
  }
}
