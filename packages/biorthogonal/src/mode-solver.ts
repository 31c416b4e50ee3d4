// Direct and adjoint solutions on one mesh. The adjoint solves Y′ = −HᵀY at the same α and ω.
import {
  Complex,
  complex,
  NumerovError,
  type EndConditions,
  type FlowPoint,
  type ParallelFlow,
  type StabilityDiscretization,
} from '@numerov/core';
import { lstCompact6, type Wave } from '@numerov/lst';
import { freeStreamOf, SampledOperator, systemShape, wallConditions } from '@numerov/lst/internal';
import {
  PAIR_FAMILIES,
  streamBasis,
  type NeutralFamily,
  type StreamBasis,
} from './stream-basis.js';
import { COMPONENTS, dot, scaled, scaledShape, type Shape } from './vectors.js';

export const PATTERN = systemShape(COMPONENTS).pattern;
/** For each entry of Hᵀ, in the order of its rows, the entry of H that it is. */
const TRANSPOSED = PATTERN.map((_, entry) => entry).sort(
  (a, b) => PATTERN[a][1] - PATTERN[b][1] || a - b,
);

/** A mode z with its adjoint Y. */
export interface ModePair {
  readonly wave: Wave;
  readonly direct: Shape;
  readonly adjoint: Shape;
}

function conditionsOf(rows: readonly Float64Array[], forced?: number): EndConditions {
  const conditions = {
    rows: new Float64Array(COMPONENTS * COMPONENTS),
    values: new Float64Array(COMPONENTS),
  };
  for (const [k, row] of rows.entries()) conditions.rows.set(row, 2 * COMPONENTS * k);
  if (forced !== undefined) conditions.values[2 * forced] = 1;
  return conditions;
}

function unitRow(component: number): Float64Array {
  return new Float64Array(2 * COMPONENTS).with(2 * component, 1);
}

export class ModeSolver {
  /** The base flow at each node, and then above the edge. */
  readonly base: readonly FlowPoint[];
  /** The operator at the same places. */
  readonly nodeOperator: SampledOperator;
  private readonly direct: StabilityDiscretization;
  private readonly adjoint: StabilityDiscretization;
  private readonly operator: SampledOperator;
  private readonly thermal: number;

  constructor(
    readonly flow: ParallelFlow,
    readonly nodes: Float64Array,
  ) {
    const pattern = TRANSPOSED.map((entry) => [PATTERN[entry][1], PATTERN[entry][0]] as const);
    this.direct = lstCompact6.discretize(systemShape(COMPONENTS), nodes, {});
    this.adjoint = lstCompact6.discretize({ size: COMPONENTS, pattern }, nodes, {});
    this.operator = new SampledOperator(flow, this.direct.points);
    this.nodeOperator = new SampledOperator(flow, [...nodes, Infinity]);
    this.base = [...Array.from(nodes, (y) => flow.at(y)), freeStreamOf(flow)];
    this.thermal = flow.thermalDisturbance === 'adiabatic' ? 5 : 4;
  }

  /** A discrete mode with unit wall pressure, and its adjoint with Y₃ = 1 at the wall. */
  discrete(wave: Wave): ModePair {
    // At an eigenvalue any forcing gives the mode. These force v and Y₄ at the wall.
    const { direct, adjoint } = this.solvePair(
      wave,
      streamBasis(this.flow, wave),
      undefined,
      undefined,
    );
    const normalized = (shape: Shape, component: number): Shape =>
      scaledShape(shape, Complex.div(complex(1), Complex.at(shape.values, component)));
    return { wave, direct: normalized(direct, 3), adjoint: normalized(adjoint, 2) };
  }

  /** The continuous mode with unit amplitude on exp(iKy) in `pair` of the stream's solutions. */
  continuous(wave: Wave, neutral: NeutralFamily, pair: number): ModePair {
    return this.solvePair(wave, streamBasis(this.flow, wave, neutral), neutral, pair);
  }

  dispose(): void {
    for (const part of [this.direct, this.adjoint, this.operator, this.nodeOperator])
      part.dispose();
  }

  private solvePair(
    wave: Wave,
    basis: StreamBasis,
    neutral: NeutralFamily | undefined,
    forced: number | undefined,
  ): ModePair {
    const { rates, rows, vectors } = basis;
    const isNeutral = PAIR_FAMILIES.map((family) => family === neutral?.family);
    const wallForcing = forced === undefined ? 1 : undefined;
    const last = COMPONENTS * (this.nodes.length - 1);
    this.operator.setWave(wave);

    const wall = wallConditions(COMPONENTS, this.thermal);
    if (wallForcing !== undefined) wall.values[2 * wallForcing] = 1;
    const z = this.solve(
      this.direct,
      false,
      wall,
      conditionsOf(
        [1, 3, 5, 7].map((j) => rows[j]),
        forced,
      ),
    );
    const adjointWall = conditionsOf([1, 3, 9 - this.thermal, 7].map(unitRow), wallForcing);
    const adjointTop = conditionsOf(
      isNeutral.map((each, pair) => vectors[2 * pair + (each ? 1 : 0)]),
      forced,
    );
    const y = this.solve(this.adjoint, true, adjointWall, adjointTop);

    // The amplitudes that the conditions set to zero are left out, so that rounding error cannot grow.
    const present = (keep: (j: number) => boolean): number[] => rates.map((_, j) => j).filter(keep);
    const directTail = present((j) => j % 2 === 0 || j >> 1 === forced).map((j) => ({
      rate: rates[j],
      vector: scaled(vectors[j], dot(rows[j], 0, z, last, COMPONENTS)),
    }));
    const adjointTail = present((j) =>
      isNeutral[j >> 1] ? j % 2 === 0 || j >> 1 === forced : j % 2 === 1,
    ).map((j) => ({
      rate: Complex.scale(rates[j], -1),
      vector: scaled(rows[j], dot(vectors[j], 0, y, last, COMPONENTS)),
    }));
    return {
      wave,
      direct: { values: z, tail: directTail },
      adjoint: { values: y, tail: adjointTail },
    };
  }

  private solve(
    discretization: StabilityDiscretization,
    isAdjoint: boolean,
    wall: EndConditions,
    top: EndConditions,
  ): Float64Array {
    const point = new Float64Array(2 * PATTERN.length);
    const coefficients = (first: number, count: number, target: Float64Array): void => {
      this.operator.firstOrder(COMPONENTS, first, count, target);
      for (let start = 0; isAdjoint && start < count * point.length; start += point.length) {
        for (let i = 0; i < point.length; i++) point[i] = target[start + i];
        for (let entry = 0; entry < TRANSPOSED.length; entry++) {
          target[start + 2 * entry] = -point[2 * TRANSPOSED[entry]];
          target[start + 2 * entry + 1] = -point[2 * TRANSPOSED[entry] + 1];
        }
      }
    };
    const solution = new Float64Array(2 * COMPONENTS * this.nodes.length);
    if (discretization.solve({ coefficients, wall, top }, solution)) return solution;
    throw new NumerovError('singular-matrix', 'the equations of a mode are singular');
  }
}
