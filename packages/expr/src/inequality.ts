import { NumerovError } from '@numerov/core';
import { add, call, constant, multiply, subtract, type Expression } from './expression.js';
import { parseFormula, type Scope } from './parse.js';

/** The lesser of two, or with a sign of 1 the greater. */
function extreme(sign: 1 | -1): (a: Expression, b: Expression) => Expression {
  return (a, b) =>
    multiply(constant(0.5), add(add(a, b), multiply(constant(sign), call('abs', subtract(a, b)))));
}

function parseChain(text: string, scope: Scope): Expression {
  const parts = text.split(/(<=?|>=?|≤|≥)/);
  if (parts.length === 1) {
    throw new NumerovError('invalid-formula', 'has a part without < or >', {
      cure: 'Write inequalities, such as x^2 + y^2 < 1, joined by `and` or `or`.',
    });
  }
  const sides = parts.filter((_, k) => k % 2 === 0).map((side) => parseFormula(side.trim(), scope));
  return sides
    .slice(1)
    .map((right, k) =>
      /[<≤]/.test(parts[2 * k + 1]) ? subtract(right, sides[k]) : subtract(sides[k], right),
    )
    .reduce(extreme(-1));
}

/** Reads `1 < x^2 + y^2 < 4 and y > 0` as a formula that is positive where that holds. `and` binds before `or`. */
export function parseInequality(text: string, scope: Scope): Expression {
  return text
    .split(/\sor\s/)
    .map((option) =>
      option
        .split(/\sand\s/)
        .map((chain) => parseChain(chain, scope))
        .reduce(extreme(-1)),
    )
    .reduce(extreme(1));
}
