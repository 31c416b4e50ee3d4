// One equation −∇²w + (u, v)·∇w/diffusivity = s by a scheme of the registry.
import {
  requireAcceptance,
  type Discretization,
  type EllipticEquation,
  type EllipticRows,
  type Scheme,
  type StateTerm,
} from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { entryOf } from '@numerov/elliptic';
import { differencedRows } from '@numerov/elliptic/internal';
import type { Grid } from './grid.js';

/** The scheme sees w, u, v and s as four unknowns, of which only the first has an equation that is used. */
export type TransportValues = readonly [
  w: Float64Array,
  u: Float64Array,
  v: Float64Array,
  s: Float64Array,
];

/** Forward differences with this relative step keep eight digits. */
const VELOCITY_STEP = 2 ** -26;

function multipleOf(unknown: number, factor: number): StateTerm {
  const entry = entryOf(unknown);
  return {
    reads: [entry],
    isLinear: true,
    evaluate(point, partials) {
      if (partials) partials[entry] = factor;
      return factor * point[entry];
    },
  };
}

export class Transport {
  readonly discretization: Discretization;
  /** Poisson's equation has the same derivatives at any values. */
  private fixedRows: EllipticRows | undefined;

  /** Infinite diffusivity leaves Poisson's equation. */
  constructor(
    scheme: Scheme<'elliptic'>,
    private readonly grid: Grid,
    private readonly diffusivity: number,
    private readonly hasSource: boolean,
  ) {
    const unused: EllipticEquation = {
      diffusion: [1, 1],
      convection: [0, 0],
      reaction: 0,
      source: 0,
    };
    const equation = {
      ...unused,
      velocity: this.isConvected
        ? [1, 2].map((unknown) => multipleOf(unknown, 1 / diffusivity))
        : undefined,
      term: hasSource ? multipleOf(3, -1) : undefined,
    };
    const system = {
      axes: grid.axes,
      coordinates: 'cartesian',
      equations: [equation, unused, unused, unused],
    } as const;
    requireAcceptance(scheme, scheme.accepts(system, scheme.settings));
    this.discretization = scheme.discretize(system, scheme.settings);
  }

  get isConvected(): boolean {
    return Number.isFinite(this.diffusivity);
  }

  /** Rows that give their derivatives in w, and in the velocity and the source if those vary. */
  linearized(
    values: TransportValues,
    variesVelocity: boolean,
    variesSource: boolean,
  ): EllipticRows {
    const { discretization, grid } = this;
    if (discretization.hasDerivatives) return discretization.rowsAt(values);
    if (this.fixedRows) return this.fixedRows;
    const [w, u, v, s] = values.map(largestOf);
    const [spacing] = grid.spacing;
    // The rows are linear in w and s, so those take steps as large as the terms that they are subtracted from.
    const wStep = Math.max(w, s * spacing ** 2) || 1;
    const velocityStep =
      variesVelocity && this.isConvected
        ? VELOCITY_STEP * Math.max(u, v, this.diffusivity / spacing)
        : 0;
    const steps = [wStep, velocityStep, velocityStep, variesSource ? wStep / spacing ** 2 : 0];
    const rows = differencedRows(discretization, grid, values, steps, 1);
    if (!this.isConvected) this.fixedRows = rows;
    return rows;
  }
}
