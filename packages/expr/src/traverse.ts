import { operandsOf, withOperands, type Expression } from './expression.js';

/** Each distinct node, after its operands. `enter` may keep the walk out of a node's operands. */
export function nodesOf(
  roots: readonly Expression[],
  enter: (node: Expression) => readonly Expression[] = operandsOf,
): Expression[] {
  const order: Expression[] = [];
  const seen = new Set<Expression>();
  // An explicit stack, since a long sum is as deep as it is long.
  const stack = roots.toReversed().map((node) => ({ node, isExpanded: false }));
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if (top.isExpanded) order.push(top.node);
    else if (!seen.has(top.node)) {
      seen.add(top.node);
      stack.push(
        { ...top, isExpanded: true },
        ...enter(top.node).map((node) => ({ node, isExpanded: false })),
      );
    }
  }
  return order;
}

/** Computes a value for every node from those of its operands, and returns the root's. */
export function fold<Value>(
  root: Expression,
  valueOf: (node: Expression, operands: Value[]) => Value,
): Value {
  const values = new Map<Expression, Value>();
  for (const node of nodesOf([root])) {
    values.set(
      node,
      valueOf(
        node,
        operandsOf(node).map((operand) => values.get(operand) as Value),
      ),
    );
  }
  return values.get(root) as Value;
}

/** Rebuilds an expression. `replace` sees each node with its operands already replaced. */
export function transform(
  root: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  return fold<Expression>(root, (node, operands) => {
    const rebuilt = withOperands(node, operands);
    return replace(rebuilt) ?? rebuilt;
  });
}

/** Puts expressions in the place of variables. */
export function substitute(root: Expression, values: ReadonlyMap<string, Expression>): Expression {
  return transform(root, (node) => (node.type === 'variable' ? values.get(node.name) : undefined));
}

/** The names of the free variables. */
export function variablesOf(root: Expression): ReadonlySet<string> {
  const nodes = nodesOf([root]);
  const bound = nodes.flatMap((node) => (node.type === 'integral' ? node.name : []));
  return new Set(
    nodes.flatMap((node) =>
      node.type === 'variable' && !bound.includes(node.name) ? node.name : [],
    ),
  );
}

export function dependsOn(root: Expression, names: readonly string[]): boolean {
  const variables = variablesOf(root);
  return names.some((name) => variables.has(name));
}

/** Whether an expression is a sum of terms that each hold at most one of `names`, to the first power. */
export function isLinearIn(root: Expression, names: readonly string[]): boolean {
  const degree = fold<number>(root, (node, [a, b, c]) => {
    switch (node.type) {
      case 'number':
        return 0;
      case 'variable':
      case 'at':
        return names.includes(node.name) ? 1 : 0;
      case 'negation':
        return a;
      case '+':
      case '-':
        return Math.max(a, b);
      case '*':
        return a + b;
      case '/':
        return b > 0 ? Infinity : a;
      case 'integral':
        return b + c > 0 ? Infinity : a;
      case '^':
        return a + b > 0 ? Infinity : 0;
      case 'call':
        return a > 0 ? Infinity : 0;
    }
  });
  return degree <= 1;
}
