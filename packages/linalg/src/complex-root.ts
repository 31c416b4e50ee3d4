import { Complex, complex } from '@numerov/core';

export interface ComplexRootOptions {
  /** Stop at a step below this times max(|x|, `scale`). Default 1e-12. */
  readonly tolerance?: number;
  /** The size of x that counts as ordinary. Default: that of the guess, or 1 if it is zero. */
  readonly scale?: number;
  /** The longest step. Default: no limit. */
  readonly maxStep?: number;
  /** The longest step before there are three values, and so before a pole can be seen. */
  readonly maxFirstStep?: number;
  /** The most evaluations of the function. Default 30. */
  readonly maxEvaluations?: number;
  /** An estimate of f′ at the guess, which saves one evaluation. */
  readonly slope?: Complex;
  /**
   * Let a short first step by that slope end the search. Default false, since a slope that is far too
   * large makes any point look like a root.
   */
  readonly trustSlope?: boolean;
  /** Asked about each new iterate, with the step that led to it. True ends the search unfinished. */
  readonly abandon?: (x: Complex, step: number) => boolean;
}

export interface ComplexRoot {
  readonly converged: boolean;
  /** The root, or the last iterate. */
  readonly root: Complex;
  /** The slope of the last step: f′ near the root. */
  readonly slope: Complex;
  /** The length of the last step, which bounds the error of a converged root. */
  readonly lastStep: number;
  readonly evaluations: number;
}

interface Sample {
  readonly x: Complex;
  readonly f: Complex;
}

function dividedDifference(a: Sample, b: Sample): Complex {
  return Complex.div(Complex.sub(a.f, b.f), Complex.sub(a.x, b.x));
}

/** The slope from `newest` to the zero of the linear-fractional function through three samples. */
function fractionalSlope(newest: Sample, previous: Sample, oldest: Sample): Complex {
  const numerator = Complex.sub(
    Complex.mul(oldest.f, dividedDifference(newest, previous)),
    Complex.mul(previous.f, dividedDifference(newest, oldest)),
  );
  return Complex.div(numerator, Complex.sub(oldest.f, previous.f));
}

/**
 * A root of a meromorphic function near a guess, with no derivative. After one secant step it fits
 * (x − a)/(bx + c) to the last three values (Jarratt & Nudds 1965), so a nearby pole does no harm.
 * The order is 1.84. The last value of `f` was taken within `lastStep` of the root.
 */
export function findComplexRoot(
  f: (x: Complex) => Complex,
  guess: Complex,
  options: ComplexRootOptions = {},
): ComplexRoot {
  const { tolerance = 1e-12, maxStep = Infinity, maxEvaluations = 30, abandon } = options;
  const { maxFirstStep = maxStep } = options;
  const scale = options.scale ?? (Complex.abs(guess) || 1);
  let evaluations = 0;
  const sample = (x: Complex): Sample => {
    evaluations += 1;
    return { x, f: f(x) };
  };

  let oldest: Sample | undefined;
  let previous = options.slope ? undefined : sample(Complex.add(guess, complex(1e-6 * scale)));
  let newest = sample(guess);
  let slope = options.slope ?? complex(NaN);
  for (;;) {
    if (previous && oldest) slope = fractionalSlope(newest, previous, oldest);
    else if (previous) slope = dividedDifference(newest, previous);
    const isExact = newest.f.re === 0 && newest.f.im === 0;
    const step = isExact ? newest.f : Complex.div(newest.f, slope);
    const lastStep = Complex.abs(step);
    if (!isExact && !(Complex.isFinite(slope) && Number.isFinite(lastStep))) {
      return { converged: false, root: newest.x, slope, lastStep, evaluations };
    }
    const isBlind = previous === undefined && options.trustSlope !== true && !isExact;
    const longest = oldest ? maxStep : maxFirstStep;
    // A step that is to measure the slope must stand clear of rounding error.
    const taken = Math.min(Math.max(lastStep, isBlind ? 1e-8 * scale : 0), longest);
    const root = Complex.sub(
      newest.x,
      taken === lastStep ? step : Complex.scale(step, taken / lastStep),
    );
    const converged = !isBlind && lastStep <= tolerance * Math.max(Complex.abs(root), scale);
    if (converged || evaluations >= maxEvaluations || abandon?.(root, taken) === true) {
      return { converged, root, slope, lastStep, evaluations };
    }
    oldest = previous;
    previous = newest;
    newest = sample(root);
  }
}
