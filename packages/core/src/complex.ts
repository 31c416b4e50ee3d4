/**
 * A complex number. Arrays of them are `Float64Array`s that interleave the parts:
 * re₀, im₀, re₁, im₁, …
 */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

function sub(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

function mul(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** Smith's division, which does not overflow in |b|². */
function div(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const divisor = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / divisor, im: (a.im - a.re * ratio) / divisor };
  }
  const ratio = b.re / b.im;
  const divisor = b.re * ratio + b.im;
  return { re: (a.re * ratio + a.im) / divisor, im: (a.im * ratio - a.re) / divisor };
}

function scale(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

function timesI(a: Complex): Complex {
  return { re: -a.im, im: a.re };
}

function conj(a: Complex): Complex {
  return { re: a.re, im: -a.im };
}

function abs(a: Complex): number {
  return Math.hypot(a.re, a.im);
}

function distance(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

/** The principal root, with Re ≥ 0. */
function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((abs(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return complex(0);
  const smaller = Math.abs(a.im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

function exp(a: Complex): Complex {
  const modulus = Math.exp(a.re);
  return { re: modulus * Math.cos(a.im), im: modulus * Math.sin(a.im) };
}

function isFinite(a: Complex): boolean {
  return Number.isFinite(a.re) && Number.isFinite(a.im);
}

/** Takes a real number as a complex one. */
function from(value: number | Complex): Complex {
  return typeof value === 'number' ? { re: value, im: 0 } : value;
}

/** Entry `index` of an interleaved array. */
function at(values: ArrayLike<number>, index: number): Complex {
  return { re: values[2 * index], im: values[2 * index + 1] };
}

/** Sets entry `index` of an interleaved array. */
function put(values: Float64Array, index: number, value: Complex): void {
  values[2 * index] = value.re;
  values[2 * index + 1] = value.im;
}

function interleave(values: readonly Complex[]): Float64Array {
  const parts = new Float64Array(2 * values.length);
  for (let i = 0; i < values.length; i++) put(parts, i, values[i]);
  return parts;
}

/** The entries of an interleaved array. */
function list(values: ArrayLike<number>): Complex[] {
  return Array.from({ length: values.length / 2 }, (_, index) => at(values, index));
}

/** Complex arithmetic: `Complex.mul(a, b)`. */
export const Complex = {
  abs,
  add,
  at,
  conj,
  distance,
  div,
  exp,
  from,
  interleave,
  isFinite,
  list,
  mul,
  put,
  scale,
  sqrt,
  sub,
  timesI,
} as const;
