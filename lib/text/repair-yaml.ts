/** Text pasted from a web page has no-break spaces where YAML needs plain ones, which can change its meaning silently. */
export function withPlainSpaces(text: string): string {
  return text.includes('\u00a0')
    ? text.replace(/^[ \u00a0-]*(?:[\w-]+\u00a0?:\u00a0+)?/gm, (start) => start.replaceAll('\u00a0', ' '))
    : text;
}

/** For text that did not parse: fixes the slips whose meaning is beyond doubt. No line changes its number. */
export function repairYaml(text: string): string {
  return indentRunOnLines(
    /^ +\S/m.test(text) ? text : text.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length)),
  );
}

/**
 * Jekyll and Hugo let a quoted or bracketed value run on at the left margin, which YAML 1.2 does not.
 * A line that could be a key is never moved, so an unclosed quote cannot swallow `protect:`.
 */
function indentRunOnLines(text: string): string {
  return text.replace(
    /^([\w-]+: +["'[].*)((?:\n(?![ \t]*[\w-]+[ \t]*[:=](?!\/\/)).*)+)/gm,
    (_, first: string, rest: string) => first + rest.replace(/\n(?=[^\s#])/g, '\n  '),
  );
}
