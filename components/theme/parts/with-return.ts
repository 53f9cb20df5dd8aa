/** An address of ours that remembers where the visitor was going. */
export function withReturn(path: string, returnTo: string | null): string {
  return returnTo && returnTo !== '/' ? `${path}?${new URLSearchParams({ return: returnTo })}` : path;
}
