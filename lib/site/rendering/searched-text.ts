import type { Dialect } from '@/lib/content/markdown/dialects/dialect';
import { expand } from '@/lib/content/markdown/dialects/expand';
import { Expansion } from '@/lib/content/markdown/dialects/expansion';

/** A text without its tool's marks and comments, and without anything that it draws from elsewhere. */
export function searchedText(text: string, dialect: Dialect): string {
  try {
    return expand(text, new Expansion(dialect));
  } catch (error) {
    // Its page cannot be drawn either.
    if (error instanceof RangeError) return '';
    throw error;
  }
}
