import { checkLength, checkNumber, Complex, complex } from '@numerov/core';

const { add, sub, mul, div } = Complex;

/** The inverse differences of Thiele's continued fraction, cut where it already fits the rest. */
function inverseDifferences(points: readonly Complex[], values: readonly Complex[]): Complex[] {
  const terms = [...values];
  for (let k = 1; k < terms.length; k++) {
    for (let j = k; j < terms.length; j++) {
      terms[j] = div(sub(points[j], points[k - 1]), sub(terms[j], terms[k - 1]));
    }
    if (!Complex.isFinite(terms[k])) return terms.slice(0, k);
  }
  return terms;
}

/** The numerator of a₀ + (x − x₀)/(a₁ + (x − x₁)/(a₂ + …)), from its constant term up. */
function numeratorOf(points: readonly Complex[], terms: readonly Complex[]): Complex[] {
  let numerator = [terms[terms.length - 1]];
  let denominator = [complex(1)];
  for (let k = terms.length - 2; k >= 0; k--) {
    const next = numerator.map((coefficient) => mul(terms[k], coefficient));
    for (const [power, coefficient] of denominator.entries()) {
      next[power] = sub(next[power], mul(points[k], coefficient));
      next[power + 1] = add(next.at(power + 1) ?? complex(0), coefficient);
    }
    denominator = numerator;
    numerator = next;
  }
  return numerator;
}

/** A root near the origin by Laguerre's iteration, which converges from almost any start. */
function laguerreRoot(coefficients: readonly Complex[]): Complex {
  const degree = coefficients.length - 1;
  let x = complex(0);
  for (let iteration = 0; iteration < 50; iteration++) {
    let value = coefficients[degree];
    let slope = complex(0);
    let halfCurvature = complex(0);
    for (let power = degree - 1; power >= 0; power--) {
      halfCurvature = add(mul(halfCurvature, x), slope);
      slope = add(mul(slope, x), value);
      value = add(mul(value, x), coefficients[power]);
    }
    const spread = sub(
      Complex.scale(mul(slope, slope), degree - 1),
      Complex.scale(mul(value, halfCurvature), 2 * degree),
    );
    const root = Complex.sqrt(Complex.scale(spread, degree - 1));
    const agrees = slope.re * root.re + slope.im * root.im >= 0;
    const step = div(Complex.scale(value, degree), agrees ? add(slope, root) : sub(slope, root));
    if (value.re === 0 && value.im === 0) break;
    x = Complex.isFinite(step) ? sub(x, step) : add(x, complex(0.6, 0.8));
    // Convergence is cubic, so this step leaves rounding error.
    if (Complex.abs(step) < 1e-6 * (1 + Complex.abs(x))) break;
  }
  return x;
}

/** The roots of a polynomial of low degree. Dividing out the small ones first is stable. */
function polynomialRoots(coefficients: readonly Complex[]): Complex[] {
  if (coefficients.length < 2) return [];
  const root = laguerreRoot(coefficients);
  const quotient = coefficients.slice(1);
  for (let power = quotient.length - 2; power >= 0; power--) {
    quotient[power] = add(quotient[power], mul(root, quotient[power + 1]));
  }
  return [root, ...polynomialRoots(quotient)];
}

/**
 * The zeros of the rational function through a few samples: 2n + 1 of them give up to n zeros. Near
 * the samples these approximate the zeros of a meromorphic function, even those that a pole nearly
 * cancels. Others are artefacts, so polish each one.
 */
export function rationalZeros(points: readonly Complex[], values: readonly Complex[]): Complex[] {
  checkNumber('the number of points', points.length, { min: 2, max: 15 });
  checkLength('values', values, points.length);
  if (!values.every(Complex.isFinite)) return [];
  const centre = points[points.length >> 1];
  const radius = Math.max(...points.map((point) => Complex.distance(point, centre)));
  const scaled = points.map((point) => Complex.scale(sub(point, centre), 1 / radius));
  return polynomialRoots(numeratorOf(scaled, inverseDifferences(scaled, values)))
    .map((root) => add(centre, Complex.scale(root, radius)))
    .filter(Complex.isFinite);
}
