/** What the server tells its owner. Control characters go, so that a file or a visitor cannot forge a line. */
export const log = {
  info: (message: string): void => console.log(printable(message)),
  warn: (message: string): void => console.error(printable(message)),
  fault: (during: string, error: unknown): void => console.error(printable(`${during}:`), error),
};

export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}
