import { groupBy } from '@/lib/text/group-by';
import { formatProblem, type Problem } from '@/lib/text/problem';
import { isLeftOut } from './check-left-out';

const MOST_MESSAGES = 5;
const MOST_PLACES = 3;
const MOST_LEFT_OUT = 20;

/** A message without what differs from case to case: values, paths, numbers and suggestions. */
function causeOf({ severity, message }: Problem): string {
  // Each unknown tag is a cause of its own, and has been counted.
  if (/\bnot known\b|\bunknown tag\b|looseleaf\.config/.test(message)) return severity + message;
  const general = message
    .replace(/^(Removed from the HTML|This does not parse):.*/s, '$1')
    .replace(/^(The file|The link to) .*? (is missing|leads to|names no)/s, '$1 $2')
    .replace(/"[^"]*"|\S*\w[./]\w\S*|\/\S*|\d+/g, '_');
  return severity + general.replace(/\.( .*)?$/s, '');
}

/** The problems as a person reads them: one block for each cause, errors first and then the most frequent. */
export function groupProblems(problems: Problem[], showsAll: boolean): string[] {
  const isError = (group: Problem[]): number => Number(group[0]?.severity === 'error');
  const groups = [
    ...groupBy(
      problems.filter((problem) => !isLeftOut(problem)),
      causeOf,
    ).values(),
  ].sort((a, b) => isError(b) - isError(a) || b.length - a.length);
  const leftOut = [...groupBy(problems.filter(isLeftOut), ({ message }) => message)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  return [
    ...groups.flatMap((group) => [...describeGroup(group, showsAll), '']),
    ...leftOut.flatMap(([message, group]) => [
      `${filesIn(group)}: ${message}`,
      ...listFiles(group, showsAll).map((name) => `  ${name}`),
      '',
    ]),
  ];
}

function filesIn(group: Problem[]): string {
  const { size } = new Set(group.map(({ file }) => file));
  return size === 1 ? '1 file' : `${size} files`;
}

function describeGroup(group: Problem[], showsAll: boolean): string[] {
  if (group.length === 1) return group.map(formatProblem);
  const heading = `${group.length} ${group[0]?.severity}s of one kind, in ${filesIn(group)}:`;
  if (showsAll) return [heading, ...group.map((problem) => `  ${formatProblem(problem)}`)];
  const alike = [...groupBy(group, ({ message }) => message).values()].sort((a, b) => b.length - a.length);
  const lines = alike.slice(0, MOST_MESSAGES).flatMap(([first, ...others]) => {
    const places = others.slice(0, MOST_PLACES).map(({ file, line }) => `${file}:${line}`);
    const more = others.length > MOST_PLACES ? ` and ${others.length - MOST_PLACES} more` : '';
    return [
      ...(first ? [formatProblem(first)] : []),
      ...(others.length > 0 ? [`  also at ${places.join(', ')}${more}`] : []),
    ];
  });
  const rest = alike.slice(MOST_MESSAGES).flat().length;
  return [
    heading,
    ...[...lines, ...(rest > 0 ? [`and ${rest} more, which --all lists`] : [])].map((line) => `  ${line}`),
  ];
}

/** Many files are given by their folders. */
function listFiles(group: Problem[], showsAll: boolean): string[] {
  if (showsAll || group.length <= MOST_LEFT_OUT) return group.map(({ file }) => file);
  const names = [...groupBy(group, ({ file }) => file.replace(/(?<=\/)[^/]*$/, ''))].map(([name, inside]) =>
    inside.length === 1 ? (inside[0]?.file ?? name) : `${name} (${filesIn(inside)})`,
  );
  return names.length > MOST_LEFT_OUT
    ? [...names.slice(0, MOST_LEFT_OUT), 'and more, which --all lists']
    : names;
}
