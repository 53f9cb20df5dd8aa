import { diffLines, diffWordsWithSpace, type Change } from 'diff';
import type { ReactNode } from 'react';

const CONTEXT_LINES = 2;
const PATIENCE = { timeout: 500 };

/** The lines that differ, with the words that do marked within them. */
export function TextChanges({ before, after }: { before: string; after: string }): ReactNode {
  if (before === after) return <p className="text-muted">The text is the same.</p>;
  const whole = [
    { value: before, removed: true, added: false, count: 1 },
    { value: after, removed: false, added: true, count: 1 },
  ];
  const parts = diffLines(before, after, { ...PATIENCE, ignoreNewlineAtEof: true }) ?? whole;
  return (
    <div
      dir="auto"
      className="overflow-hidden rounded-lg border border-rule leading-6 wrap-anywhere whitespace-pre-wrap text-body"
    >
      {parts.map((part, rank) =>
        part.added || part.removed ? (
          <ChangedLines key={rank} part={part} other={part.added ? parts[rank - 1] : parts[rank + 1]} />
        ) : (
          <div key={rank} className="px-3 ps-7 text-muted">
            {context(part.value, rank > 0, rank < parts.length - 1)}
          </div>
        ),
      )}
    </div>
  );
}

function ChangedLines({ part, other }: { part: Change; other: Change | undefined }): ReactNode {
  const [old, fresh] = part.added ? [other, part] : [part, other];
  const words =
    old?.removed && fresh?.added ? diffWordsWithSpace(old.value, fresh.value, PATIENCE) : undefined;
  const Tag = part.added ? 'ins' : 'del';
  return (
    <Tag
      className={`relative block px-3 ps-7 no-underline before:absolute before:start-2.5 ${part.added ? "bg-good/10 before:content-['+']" : "bg-bad/8 before:content-['−']"}`}
    >
      {words
        ?.filter((word) => !(part.added ? word.removed : word.added))
        .map((word, rank) => (
          <span
            key={rank}
            className={
              word.added ? 'rounded-sm bg-good/25' : word.removed ? 'rounded-sm bg-bad/20' : undefined
            }
          >
            {word.value}
          </span>
        )) ?? part.value}
    </Tag>
  );
}

function context(text: string, followsChange: boolean, precedesChange: boolean): string {
  const lines = text.replace(/\n$/, '').split('\n');
  if (lines.length <= 2 * CONTEXT_LINES + 1) return text;
  return [
    ...(followsChange ? lines.slice(0, CONTEXT_LINES) : []),
    '⋯',
    ...(precedesChange ? lines.slice(-CONTEXT_LINES) : []),
  ].join('\n');
}
