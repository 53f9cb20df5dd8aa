const MOST_SPAN = 100;

/** Markdown's tables have no spans, no caption and no table within, so each becomes a full grid of its own. */
export function squareTables(body: HTMLElement): void {
  for (const table of [...body.querySelectorAll('table')].reverse()) {
    for (const caption of table.querySelectorAll('caption')) table.before(retagged(caption, 'div'));
    const cells = [...table.rows].flatMap((row) => [...row.cells]);
    // Mail and old pages lay themselves out with tables.
    if (cells.length === 0 || table.parentElement?.closest('table, pre'))
      table.replaceWith(...cells.map((cell) => retagged(cell, 'div')));
    else square(table);
  }
}

function square(table: HTMLTableElement): void {
  const rows = [...table.rows];
  const grid = rows.map((): (HTMLElement | null)[] => []);
  rows.forEach((row, rank) => {
    let column = 0;
    for (const cell of row.cells) {
      while (grid[rank]?.[column] !== undefined) column++;
      const below = rows.slice(rank).filter(({ parentNode }) => parentNode === row.parentNode).length;
      const height = Math.min(cell.rowSpan || below, below);
      for (const line of grid.slice(rank, rank + height))
        for (let step = 0; step < Math.min(cell.colSpan, MOST_SPAN); step++) line[column + step] ??= null;
      (grid[rank] ?? [])[column] = cell;
    }
  });
  const width = Math.max(...grid.map(({ length }) => length));
  const page = table.ownerDocument;
  const lines = grid.map((line, rank) => {
    const row = page.createElement('tr');
    for (let column = 0; column < width; column++) {
      const held = line[column];
      const cell = row.appendChild(
        held ? retagged(held, rank ? 'td' : 'th') : page.createElement(rank ? 'td' : 'th'),
      );
      const align = held?.style.textAlign || held?.getAttribute('align') || '';
      if (/^(center|right)$/.test(align)) cell.style.textAlign = align;
    }
    return row;
  });
  table.replaceChildren(...lines);
}

/** An element of another name with the same content, which is taken out of the old one. */
export function retagged(element: Element, name: string): HTMLElement {
  const other = element.ownerDocument.createElement(name);
  other.append(...element.childNodes);
  return other;
}
