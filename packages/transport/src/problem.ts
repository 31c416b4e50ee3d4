import type { Interval, TransportForm, TransportPoint } from '@numerov/core';

export type FieldFunction = (t: number, x: number, y: number) => number;

/** u itself, or value·u + slope·(derivative along the axis) = data. */
export type SideCondition =
  FieldFunction | { readonly value: number; readonly slope: number; readonly data: FieldFunction };

/** The sides of axis 0, and then those of axis 1. */
export const SIDES = ['left', 'right', 'bottom', 'top'] as const;

/** u_t = F(t, x, y, u, u_x, u_y, u_xx, u_yy), from t = 0, with a smooth solution. */
export interface TransportProblem {
  /** One interval, or two. */
  readonly domain: readonly Interval[];
  /** F. The same point is passed each time, with other values. */
  readonly equation: (point: Readonly<TransportPoint>) => number;
  /** Returns F, and writes its derivative in each entry of the point but t. Default: differences. */
  readonly linearize?: (point: Readonly<TransportPoint>, partials: TransportPoint) => number;
  readonly initial: (x: number, y: number) => number;
  readonly end: number;
  /** For all axes, or for each. */
  readonly periodic?: boolean | readonly boolean[];
  /** With no diffusion across a side, its condition holds only where the flow enters, and is needed only there. */
  readonly boundary?: Readonly<Partial<Record<(typeof SIDES)[number], SideCondition>>>;
  /** Schemes of the kind `transport` take only equations that are declared linear. */
  readonly form?: TransportForm;
}

export function emptyPoint(): TransportPoint {
  return { t: 0, x: 0, y: 0, u: 0, ux: 0, uy: 0, uxx: 0, uyy: 0 };
}

export type Evaluator = (point: Readonly<TransportPoint>, partials?: TransportPoint) => number;

export function evaluatorOf({ equation, linearize, domain }: TransportProblem): Evaluator {
  const names =
    domain.length === 1
      ? (['x', 'u', 'ux', 'uxx'] as const)
      : (['x', 'y', 'u', 'ux', 'uy', 'uxx', 'uyy'] as const);
  const varied = emptyPoint();
  const extent = Math.min(...domain.map(([from, to]) => to - from));
  return (point, partials) => {
    if (partials === undefined) return equation(point);
    if (linearize !== undefined) return linearize(point, partials);
    Object.assign(varied, point);
    for (const name of names) {
      const step =
        1e-5 * (name === 'x' || name === 'y' ? extent : Math.max(1, Math.abs(point[name])));
      varied[name] = point[name] + step;
      const above = equation(varied);
      varied[name] = point[name] - step;
      partials[name] = (above - equation(varied)) / (2 * step);
      varied[name] = point[name];
    }
    return equation(point);
  };
}
