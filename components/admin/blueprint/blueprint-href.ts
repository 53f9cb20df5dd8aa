export function blueprintHref(path: string): string {
  return `/blueprint?${new URLSearchParams({ path })}`;
}
