// The functions that a formula may call.

/** erf x = 2x·exp(−x²)/√π · Σ (2x²)ⁿ/(2n + 1)!!, whose terms are all positive. */
function erfBySeries(x: number): number {
  let term = 1;
  let sum = 1;
  for (let n = 1; term > 1e-17 * sum; n++) {
    term *= (2 * x * x) / (2 * n + 1);
    sum += term;
  }
  return (2 * x * Math.exp(-x * x) * sum) / Math.sqrt(Math.PI);
}

/** Laplace's continued fraction, for x ≥ 1. */
function erfcByFraction(x: number): number {
  let tail = x;
  for (let n = Math.ceil(8 + 200 / (x * x)); n > 0; n--) tail = x + n / 2 / tail;
  return Math.exp(-x * x) / (tail * Math.sqrt(Math.PI));
}

function erf(x: number): number {
  const size = Math.abs(x);
  if (size > 6) return Math.sign(x);
  return size < 2.5 ? erfBySeries(x) : Math.sign(x) * (1 - erfcByFraction(size));
}

function erfc(x: number): number {
  return x >= 1 ? erfcByFraction(x) : 1 - erf(x);
}

export const FUNCTIONS = {
  abs: Math.abs,
  acos: Math.acos,
  acosh: Math.acosh,
  asin: Math.asin,
  asinh: Math.asinh,
  atan: Math.atan,
  atanh: Math.atanh,
  cbrt: Math.cbrt,
  cos: Math.cos,
  cosh: Math.cosh,
  erf,
  erfc,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  sech: (x: number): number => 1 / Math.cosh(x),
  sign: Math.sign,
  sin: Math.sin,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  tan: Math.tan,
  tanh: Math.tanh,
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
