import type { ValueMap } from '@/lib/text/values';
import type { Field } from './blueprint';
import { isShown } from './conditions';

/**
 * The answers to the fields that are shown. A field that rests on a hidden one sees it as empty.
 * The browser and the server both go by this.
 */
export function visibleAnswers(
  fields: Pick<Field, 'handle' | 'condition'>[],
  answers: ValueMap,
): { values: ValueMap; hidden: Set<string> } {
  let [values, hidden] = [answers, new Set<string>()];
  // Each round settles at least one more link of a chain of conditions.
  for (let round = fields.length; round > 0; round--) {
    const scope = values;
    hidden = new Set(
      fields.filter(({ condition }) => !isShown(condition, [scope])).map(({ handle }) => handle),
    );
    values = Object.fromEntries(Object.entries(answers).filter(([handle]) => !hidden.has(handle)));
  }
  return { values, hidden };
}
