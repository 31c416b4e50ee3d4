import {
  add,
  call,
  constant,
  divide,
  integral,
  isNumber,
  multiply,
  negate,
  power,
  subtract,
  type Expression,
} from './expression.js';
import type { FunctionName } from './functions.js';
import { fold, substitute } from './traverse.js';

const square = (x: Expression): Expression => power(x, constant(2));
const inverse = (x: Expression): Expression => divide(constant(1), x);
const oneLessSquare = (x: Expression): Expression => subtract(constant(1), square(x));
const gaussian = (x: Expression): Expression =>
  multiply(constant(2 / Math.sqrt(Math.PI)), call('exp', negate(square(x))));

/** f′(x), given x and f(x). */
const SLOPES: Readonly<Record<FunctionName, (x: Expression, f: Expression) => Expression>> = {
  abs: (x) => call('sign', x),
  acos: (x) => negate(inverse(call('sqrt', oneLessSquare(x)))),
  acosh: (x) => inverse(call('sqrt', negate(oneLessSquare(x)))),
  asin: (x) => inverse(call('sqrt', oneLessSquare(x))),
  asinh: (x) => inverse(call('sqrt', add(constant(1), square(x)))),
  atan: (x) => inverse(add(constant(1), square(x))),
  atanh: (x) => inverse(oneLessSquare(x)),
  cbrt: (_, f) => inverse(multiply(constant(3), square(f))),
  cos: (x) => negate(call('sin', x)),
  cosh: (x) => call('sinh', x),
  erf: gaussian,
  erfc: (x) => negate(gaussian(x)),
  exp: (_, f) => f,
  expm1: (x) => call('exp', x),
  log: inverse,
  log1p: (x) => inverse(add(constant(1), x)),
  sech: (x, f) => negate(multiply(f, call('tanh', x))),
  sign: () => constant(0),
  sin: (x) => call('cos', x),
  sinh: (x) => call('cosh', x),
  sqrt: (_, f) => divide(constant(0.5), f),
  tan: (_, f) => add(constant(1), square(f)),
  // 1 − tanh² would cancel in the tails of a layer.
  tanh: (x) => square(call('sech', x)),
};

function powerRule(
  node: Expression,
  [base, exponent]: readonly Expression[],
  [dBase, dExponent]: readonly Expression[],
): Expression {
  const throughBase = multiply(
    multiply(exponent, power(base, subtract(exponent, constant(1)))),
    dBase,
  );
  return isNumber(dExponent, 0)
    ? throughBase
    : add(throughBase, multiply(multiply(node, call('log', base)), dExponent));
}

/**
 * The derivative in the variable `name`. `slopes` gives the derivatives of other variables that depend
 * on it, such as u_x for u.
 */
export function differentiate(
  root: Expression,
  name: string,
  slopes: ReadonlyMap<string, Expression> = new Map(),
): Expression {
  return fold<Expression>(root, (node, derivatives) => {
    const [da, db, dc] = derivatives;
    switch (node.type) {
      case 'number':
      case 'at':
        return constant(0);
      case 'variable':
        return node.name === name ? constant(1) : (slopes.get(node.name) ?? constant(0));
      case 'negation':
        return negate(da);
      case '+':
        return add(da, db);
      case '-':
        return subtract(da, db);
      case '*':
        return add(multiply(da, node.operands[1]), multiply(node.operands[0], db));
      case '/':
        return divide(subtract(da, multiply(node, db)), node.operands[1]);
      case '^':
        return powerRule(node, node.operands, derivatives);
      case 'call':
        return multiply(SLOPES[node.name](node.operands[0], node), da);
      case 'integral': {
        // Leibniz's rule.
        const [integrand, from, to] = node.operands;
        const at = (end: Expression): Expression =>
          substitute(integrand, new Map([[node.name, end]]));
        return add(
          integral(da, node.name, from, to),
          subtract(multiply(at(to), dc), multiply(at(from), db)),
        );
      }
    }
  });
}
