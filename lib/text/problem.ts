export type Severity = 'error' | 'warning';

/** Something wrong with one of the site's files. The message names the cause and the remedy. */
export interface Problem {
  /** Relative to the site folder. */
  file: string;
  line: number;
  severity: Severity;
  message: string;
}

/** Thrown by readers that know the line but not the file. */
export class SourceError extends Error {
  override readonly name = 'SourceError';
  constructor(
    message: string,
    readonly line: number = 1,
  ) {
    super(message);
  }
}

/** Goes by name because the command and the Next build each hold a copy of the class. */
export function isSourceError(error: unknown): error is SourceError {
  return error instanceof Error && error.name === 'SourceError';
}

export function errorAt(file: string, line: number | undefined, message: string): Problem {
  return { file, line: line ?? 1, severity: 'error', message };
}

export function warningAt(file: string, line: number | undefined, message: string): Problem {
  return { file, line: line ?? 1, severity: 'warning', message };
}

export function formatProblem({ file, line, severity, message }: Problem): string {
  return `${file}:${line} ${severity}: ${message}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The one-based line on which an offset falls. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
