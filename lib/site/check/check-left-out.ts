import type { ContentIndex } from '@/lib/content/content-index';
import { warningAt, type Problem } from '@/lib/text/problem';
import { asBoolean } from '@/lib/text/values';

const LEFT_OUT = 'Left out, because';

export function isLeftOut({ message }: Problem): boolean {
  return message.startsWith(LEFT_OUT);
}

/** Each file that is not published because the tool that it was written for kept it back. */
export function checkLeftOut({ leftOut, generator, entries, layout }: ContentIndex): Problem[] {
  if (generator?.fault) return [];
  const remedy =
    'In site.yaml, name it under "include" to publish it, or under "ignore" to hear no more of it.';
  const switchedOff = (layout === 'plain' ? entries : []).flatMap(({ file, source: { data, lines } }) => {
    const key =
      ['publish', 'dg-publish', 'permalink'].find((name) => asBoolean(data[name]) === false) ??
      (asBoolean(data.headless) ? 'headless' : null);
    return key
      ? warningAt(
          file,
          lines[key],
          `${LEFT_OUT} it says "${key}: ${key === 'headless'}". Remove that line to publish it.`,
        )
      : [];
  });
  return [
    ...leftOut.map(({ file, reason }) => warningAt(file, 1, `${LEFT_OUT} ${reason}. ${remedy}`)),
    ...switchedOff,
  ];
}
