const MOST_EXAMPLES = 8;

/** Something that was left out or guessed, of which there may be many. */
export interface Finding {
  /** In the plural, such as "Columns that were not read". */
  what: string;
  example?: string;
  remedy?: string;
}

/** Gathers findings into one line for each cause, with a count. */
export class Findings {
  private readonly causes = new Map<string, { count: number; examples: Set<string>; remedy?: string }>();

  add({ what, example, remedy }: Finding, count = 1): void {
    if (count === 0) return;
    const cause = this.causes.get(what) ?? { count: 0, examples: new Set<string>(), remedy };
    cause.count += count;
    if (example) cause.examples.add(example.slice(0, 160));
    this.causes.set(what, cause);
  }

  lines(): string[] {
    return [...this.causes].map(([what, { count, examples, remedy }]) => {
      const shown = [...examples].slice(0, MOST_EXAMPLES).join(', ');
      const more = examples.size > MOST_EXAMPLES ? ` and ${examples.size - MOST_EXAMPLES} more` : '';
      return `${what} (${count})${shown && `: ${shown}${more}`}.${remedy ? ` ${remedy}` : ''}`;
    });
  }
}
