/** An export is parsed inside the server, which answers nobody meanwhile. The command takes larger ones. */
export const MAX_PANEL_MEGABYTES = 50;

export interface ImportSummary {
  counts: [what: string, count: number][];
  warnings: string[];
}

/** What the control panel hears of an import. The last is its report or its error. */
export type ImportEvent =
  { progress: { done: number; total: number } } | { report: ImportSummary } | { error: string };
