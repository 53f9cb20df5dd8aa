import { DateTime } from 'luxon';
import { formatPhpDate } from '@/lib/text/php-date';
import { slugify } from '@/lib/text/slug';
import type { Variables } from './route-pattern';

type Result = string | DateTime | null;

const TOKEN = /"[^"]*"|'[^']*'|[\w:.-]*\w|===?|!==?|[<>]=?|\?[=?:]?|&&|\|\||\S/g;

/**
 * The part of Antlers that routes use: variables, `format`, comparisons, `?=`, `??`, `? :` and if/elseif/else.
 * Nothing is ever run, and what it does not know is empty.
 */
export function expandAntlers(template: string, variables: Variables): string {
  const branches: { isActive: boolean; wasTaken: boolean }[] = [];
  let output = '';
  template.split(/\{\{(.*?)\}\}/s).forEach((part, position) => {
    const isTag = position % 2 === 1;
    const [, keyword, condition = ''] =
      (isTag && /^\s*(if|unless|elseif|else|\/if|\/unless|endif)\b(.*)$/s.exec(part)) || [];
    const open = branches.at(-1);
    if (keyword === 'if' || keyword === 'unless') {
      const isActive = isTrue(evaluate(condition, variables)) === (keyword === 'if');
      branches.push({ isActive, wasTaken: isActive });
    } else if (keyword === 'elseif' || keyword === 'else') {
      if (!open) return;
      open.isActive = !open.wasTaken && (keyword === 'else' || isTrue(evaluate(condition, variables)));
      open.wasTaken ||= open.isActive;
    } else if (keyword) {
      branches.pop();
    } else if (branches.every(({ isActive }) => isActive)) {
      output += isTag ? toText(evaluate(part, variables)) : part.trim();
    }
  });
  return output;
}

function evaluate(expression: string, variables: Variables): Result {
  const tokens: string[] = expression.match(TOKEN)?.slice(0, 200) ?? [];
  const take = (...options: string[]): string | undefined =>
    options.includes(tokens[0] ?? '') ? tokens.shift() : undefined;

  function operand(): Result {
    if (take('!', 'not')) return fromBoolean(!isTrue(operand()));
    if (take('(')) {
      const inner = choice();
      take(')');
      return modified(inner);
    }
    const token = tokens.shift() ?? '';
    if (/^["']/.test(token)) return modified(token.slice(1, -1));
    return modified(/^(\d+|true|false)$/.test(token) ? token : variables(token.toLowerCase()));
  }

  /** `value | name`, `value | name('x')`, `value | name:x` and `value name="x"`. */
  function modified(value: Result): Result {
    if (!take('|') && tokens[1] !== '=') return value;
    const [name = '', inline] = (tokens.shift() ?? '').split(':');
    const argument = inline ?? (take('=', '(') ? tokens.shift()?.replace(/^["']|["']$/g, '') : undefined);
    if (inline === undefined && argument !== undefined && tokens[0] === ')') tokens.shift();
    if (name === 'format' && value instanceof DateTime) return modified(formatPhpDate(value, argument ?? ''));
    return modified(name === 'slugify' ? slugify(toText(value)) : value);
  }

  function comparison(): Result {
    const left = operand();
    const operator = take('==', '===', '!=', '!==', '<', '<=', '>', '>=');
    if (!operator) return left;
    const [a, b] = [toText(left), toText(operand())];
    if (/^[=!]/.test(operator)) return fromBoolean((a === b) === operator.startsWith('='));
    return fromBoolean(
      (operator.endsWith('=') && +a === +b) || (operator.startsWith('<') ? +a < +b : +a > +b),
    );
  }

  function choice(): Result {
    let value = comparison();
    for (let operator; (operator = take('&&', 'and', '||', 'or', '??', '?:', '?='));) {
      const right = comparison();
      if (['&&', 'and', '?='].includes(operator)) value = isTrue(value) ? right : null;
      else if (!isTrue(value)) value = right;
    }
    if (!take('?')) return value;
    const [whenTrue, whenFalse] = [choice(), take(':') ? choice() : null];
    return isTrue(value) ? whenTrue : whenFalse;
  }

  return choice();
}

function toText(value: Result): string {
  return value instanceof DateTime ? (value.toISODate() ?? '') : (value ?? '');
}

function isTrue(value: Result): boolean {
  return !['', '0', 'false'].includes(toText(value));
}

function fromBoolean(value: boolean): Result {
  return String(value);
}
