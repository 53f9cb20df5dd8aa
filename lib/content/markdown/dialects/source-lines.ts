/** Finds the line of the source behind a line of its expansion, by the nearest line above that both have once. */
export function sourceLines(source: string, expanded: string): (line: number) => number {
  const sourceText = source.split('\n');
  const places = new Map<string, number | null>();
  sourceText.forEach((text, rank) => places.set(text.trim(), places.has(text.trim()) ? null : rank + 1));
  let last = 0;
  const lines = expanded.split('\n').map((text) => {
    const found = text.trim() ? places.get(text.trim()) : null;
    if (found) return (last = found);
    // It came from a line with a mark, which is most likely the next that is not blank.
    let next = last;
    while (next < sourceText.length - 1 && !sourceText[next]?.trim()) next++;
    return Math.min(next + 1, sourceText.length);
  });
  return (line) => lines[line - 1] ?? 1;
}
