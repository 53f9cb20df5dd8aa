import { printable } from '@/lib/config/log';

/** Prints a list as JSON, or as one aligned line each. */
export function printList<Item>(
  items: Item[],
  asJson: boolean | undefined,
  columnsOf: (item: Item) => (string | null)[],
  whenEmpty: string,
): void {
  if (asJson) return console.log(JSON.stringify(items, null, 2));
  const rows = items.map((item) => columnsOf(item).map((cell) => printable(cell ?? '-')));
  const widths =
    rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0)) ??
    [];
  console.log(
    rows
      .map((row) =>
        row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join('  ')
          .trimEnd(),
      )
      .join('\n') || whenEmpty,
  );
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
