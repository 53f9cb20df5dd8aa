const SLOT = /\{\{\s*([^{}]*?)\s*\}\}/g;

/** Puts a value in place of each `{{ name }}`, once. Nothing is evaluated, and a modifier after "|" is passed over. */
export function fillTemplate(template: string, valueOf: (name: string) => string): string {
  return template.replace(SLOT, (_, name: string) => valueOf(name.replace(/\s*\|.*/s, '')));
}
