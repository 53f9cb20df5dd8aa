/** A failure that the person running Looseleaf can fix. Its message is one line, shown with no stack. */
export class UserError extends Error {
  override readonly name = 'UserError';
}

/** Goes by name because the command and the Next build each hold a copy of the class. */
export function isUserError(error: unknown): error is UserError {
  return error instanceof Error && error.name === 'UserError';
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
