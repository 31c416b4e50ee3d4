// Taking a formula apart.
import { evaluate } from './compile.js';
import { BINARY, constant, negate, variable, type Expression } from './expression.js';
import { dependsOn, substitute, transform, variablesOf } from './traverse.js';

/** The terms of a sum that have none of `names`, and the others. Factors without them are multiplied out. */
export function separate(
  root: Expression,
  names: readonly string[],
): [free: Expression, bound: Expression] {
  if (!dependsOn(root, names)) return [root, constant(0)];
  const both = (
    part: Expression,
    change: (term: Expression) => Expression,
  ): [Expression, Expression] => {
    const [free, bound] = separate(part, names);
    return [change(free), change(bound)];
  };
  if (root.type === 'negation') return both(root.operands[0], negate);
  if (root.type === '+' || root.type === '-') {
    const [left, right] = root.operands.map((operand) => separate(operand, names));
    return [BINARY[root.type](left[0], right[0]), BINARY[root.type](left[1], right[1])];
  }
  if (root.type === '*' || root.type === '/') {
    const [left, right] = root.operands;
    const join = BINARY[root.type];
    if (!dependsOn(right, names)) return both(left, (term) => join(term, right));
    if (root.type === '*' && !dependsOn(left, names))
      return both(right, (term) => join(left, term));
  }
  return [constant(0), root];
}

/** Values in (1, 2) that obey no simple relation. */
const generic = (k: number): number => 1 + ((Math.PI * (k + 1) ** 1.5) % 1);

/**
 * The formula without `names`, if they cancel from it, as r does from r²/(2·r·r). Each function of them counts as a
 * variable of its own. What is left is rational, and so is constant if it is at a few generic points.
 */
export function cancelled(root: Expression, names: readonly string[]): Expression | undefined {
  if (!dependsOn(root, names)) return root;
  const varied = [...names];
  const rational = transform(root, (node) => {
    const isWholePower =
      node.type === '^' &&
      node.operands[1].type === 'number' &&
      Number.isInteger(node.operands[1].value);
    if (!['call', 'integral', '^'].includes(node.type) || isWholePower || !dependsOn(node, varied))
      return undefined;
    varied.push(`#${node.id}`);
    return variable(`#${node.id}`);
  });
  const all = [...variablesOf(rational)];
  const [first, ...others] = [1, 2, 3, 4].map((trial) =>
    evaluate(
      rational,
      Object.fromEntries(
        all.map((name, k) => [name, generic(varied.includes(name) ? k + trial * all.length : k)]),
      ),
    ),
  );
  if (!others.every((value) => Math.abs(value - first) <= 1e-14 * Math.abs(first)))
    return undefined;
  return substitute(
    rational,
    new Map(varied.map((name, k) => [name, constant(name === names[0] ? 1 : generic(k))])),
  );
}
