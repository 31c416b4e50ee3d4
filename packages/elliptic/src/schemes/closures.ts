// How each scheme of the nine-point family turns the flow at a node into the coefficients of the common stencil.
import { exponentialFit, polynomialFit, upwindFit, type Fit, type FitRule } from './fitting.js';

/** One axis at one node: the flow, and then what a closure makes of it. */
export class AxisFlow implements Fit {
  /** The velocity along this axis, with its first and second derivatives along each axis. */
  speed = 0;
  readonly slopes: Float64Array = new Float64Array(3);
  readonly curvatures: Float64Array = new Float64Array(3);
  /** Whether the cell Peclet number counts as above 2. */
  isFast = false;

  /** The weights of −δxx and δx. */
  diffusion = 0;
  convection = 0;
  /** The right side is k0·f + Σ (k1·f_x + k2·f_xx). Only a scheme in 1D has a k0 other than 1. */
  k0 = 1;
  k1 = 0;
  k2 = 0;
  /** The k2 that multiplies derivatives of the velocity. */
  firstK2 = 0;
  /** The coefficients with which this axis enters the corrections of the others. */
  crossDiffusion = 0;
  crossConvection = 0;

  constructor(
    readonly given: number,
    readonly width: number,
  ) {}
}

export type Closure = (axes: readonly AxisFlow[]) => void;

/** Fits each axis on its own, and adds the terms that the velocity's derivatives bring. */
function fitAndCorrect(axes: readonly AxisFlow[], ruleOf: (axis: AxisFlow) => FitRule): void {
  for (const axis of axes) ruleOf(axis)(axis.given, axis.speed, axis.width, axis);
  for (let d = 0; d < axes.length; d++) {
    const axis = axes[d];
    axis.firstK2 = axis.k2;
    axis.crossDiffusion = axis.given;
    axis.crossConvection = axis.speed;
    axis.diffusion -= 2 * axis.k2 * axis.slopes[d];
    axis.convection = axis.speed;
    for (let j = 0; j < axes.length; j++)
      axis.convection += axes[j].k1 * axis.slopes[j] + axes[j].k2 * axis.curvatures[j];
  }
}

const additive =
  (ruleOf: (axis: AxisFlow) => FitRule): Closure =>
  (axes) => {
    fitAndCorrect(axes, ruleOf);
  };

export const polynomialClosure: Closure = additive(() => polynomialFit);
export const exponentialClosure: Closure = additive(() => exponentialFit);
export const switchedClosure: Closure = additive(({ isFast }) =>
  isFast ? upwindFit : polynomialFit,
);

/**
 * Fits once more, to the corrected diffusion and convection (Tian & Dai 2007). Where the flow speeds up, that
 * diffusion can be negative, which makes the row downwind; the guard keeps it above half of the true one.
 */
export function refitClosure(isGuarded: boolean): Closure {
  return (axes) => {
    exponentialClosure(axes);
    for (let d = 0; d < axes.length; d++) {
      const axis = axes[d];
      const corrected = axis.given - 2 * axis.firstK2 * axis.slopes[d];
      axis.crossDiffusion = isGuarded ? Math.max(corrected, axis.given / 2) : corrected;
      axis.crossConvection = axis.convection;
      exponentialFit(axis.crossDiffusion, axis.convection, axis.width, axis);
    }
  };
}

/** Dennis & Hudson's eq. 21 is their eq. 17 with a term of order h⁴ that completes a square. */
export const positiveClosure: Closure = (axes) => {
  polynomialClosure(axes);
  const [axis] = axes;
  axis.diffusion += (axis.width ** 2 * axis.slopes[0]) ** 2 / (144 * axis.given);
};

/** Tian & Dai's eq. 28: the exponential fit with polynomial corrections. */
export const pillaiClosure: Closure = (axes) => {
  const [axis] = axes;
  const { given, speed, width, slopes, curvatures } = axis;
  exponentialFit(given, speed, width, axis);
  axis.diffusion -= (width ** 2 * slopes[0]) / 6;
  axis.convection = speed - (width ** 2 * ((speed * slopes[0]) / given - curvatures[0])) / 12;
};

/** Tian & Dai's eqs. 24 and 26: perturbed convection and source in the second-order exponential scheme. */
export const chenClosure: Closure = (axes) => {
  const [axis] = axes;
  const { given, speed, width, slopes, curvatures } = axis;
  const twelfth = width ** 2 / 12;
  axis.convection = speed + twelfth * ((speed * slopes[0]) / given + curvatures[0]);
  exponentialFit(given, axis.convection, width, axis);
  const half = Math.abs((axis.convection * width) / (2 * given));
  // half/sinh(half), in a form that underflows and does not overflow.
  const damping = half === 0 ? 1 : (2 * half * Math.exp(-half)) / -Math.expm1(-2 * half);
  axis.k0 = damping * (1 + twelfth * ((speed / given) ** 2 / 2 + (2 * slopes[0]) / given));
  axis.k1 = (-damping * twelfth * speed) / given;
  axis.k2 = damping * twelfth;
};
