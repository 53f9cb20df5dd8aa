const WIDTH = 30;

/** A bar on a terminal, and a line for each tenth in a log. It goes to standard error. */
export function progressBar(label: string): (done: number, total: number) => void {
  let shown = -1;
  return (done, total) => {
    const { isTTY } = process.stderr;
    const step = Math.floor((done / Math.max(total, 1)) * (isTTY ? 100 : 10));
    if (step === shown) return;
    shown = step;
    const filled = Math.round((done / Math.max(total, 1)) * WIDTH);
    process.stderr.write(
      `${isTTY ? '\r' : ''}${label} [${'#'.repeat(filled).padEnd(WIDTH)}] ${done} of ${total}${isTTY && done < total ? '' : '\n'}`,
    );
  };
}
