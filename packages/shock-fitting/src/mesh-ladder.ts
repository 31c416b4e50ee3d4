// Steady flows on meshes from coarse to fine, each started from the best one before it.
import type { SettleOptions } from '@numerov/compressible';
import { isNumerovError, type Work } from '@numerov/core';
import type { Companion } from './estimate.js';
import {
  LEAST_SHOCK_CELLS,
  shockLayer,
  type BodyFlow,
  type Cells,
  type ShockLayer,
} from './shock-layer.js';
import { settlingLayer, type SteadyLayer } from './steady-layer.js';

/** A mesh that only starts another need not settle further than this. */
const STARTER_TOLERANCE = 1e-4;

/** Each second mesh to try: its cells over the main one's, and 1/|1/that − 1|, which bounds the error at order 1. */
const COMPANIONS = [
  { scale: 1 / 2, factor: 1 },
  { scale: 3 / 4, factor: 3 },
  { scale: 3 / 2, factor: 3 },
];

function scaled([along, across]: Cells, scale: number): Cells {
  return [Math.floor(along * scale), Math.floor(across * scale)];
}

export class MeshLadder {
  private readonly layers = new Map<string, ShockLayer>();
  private readonly solved = new Map<string, SteadyLayer>();

  constructor(
    private readonly flow: BodyFlow,
    private readonly options: SettleOptions,
    /** The finest flow so far that can start another. */
    private best?: SteadyLayer,
  ) {}

  /** Settles on a mesh, after its coarser ones. The next coarser settles fully if it is to give an estimate. */
  *solve(cells: Cells, isEstimated: boolean): Work<SteadyLayer> {
    this.layerOf(cells);
    const coarser: Cells[] = [];
    for (let each = scaled(cells, 1 / 2); this.accepts(each); each = scaled(each, 1 / 2))
      coarser.unshift(each);
    for (const each of coarser) {
      const isCompanion = isEstimated && each === coarser.at(-1);
      const brief = { tolerance: STARTER_TOLERANCE, maxSteps: 150 * (each[0] + each[1]) };
      if (isCompanion || this.isFineEnough(each))
        yield* this.settle(each, isCompanion ? {} : brief);
    }
    return yield* this.settle(cells, {});
  }

  /** The first second mesh on which the flow settles. */
  *companionOf({ layer }: SteadyLayer): Work<Companion | undefined> {
    for (const { scale, factor } of COMPANIONS) {
      const cells = scaled(layer.cells, scale);
      if (!this.accepts(cells)) continue;
      const steady = yield* this.settle(cells, {});
      if (steady.status === 'converged') return { steady, factor };
    }
    return undefined;
  }

  dispose(): void {
    for (const { system } of this.layers.values()) system.dispose();
  }

  /** Fewer cells across a boundary layer give no useful start. */
  private isFineEnough(cells: Cells): boolean {
    return this.flow.gas.transport === undefined || cells[1] >= 15;
  }

  private *settle(cells: Cells, overrides: SettleOptions): Work<SteadyLayer> {
    const known = this.solved.get(cells.join());
    if (known !== undefined) return known;
    const layer = this.layerOf(cells);
    const options = { ...this.options, ...overrides };
    let steady = yield* settlingLayer(layer, options, this.best);
    if (steady.status === 'failed' && this.best !== undefined)
      steady = yield* settlingLayer(layer, options);
    if (steady.distance < 1e-2) this.best = steady;
    this.solved.set(cells.join(), steady);
    return steady;
  }

  private accepts(cells: Cells): boolean {
    if (Math.min(...cells) < LEAST_SHOCK_CELLS) return false;
    try {
      this.layerOf(cells);
      return true;
    } catch (error) {
      if (isNumerovError(error, 'scheme-refused') || isNumerovError(error, 'limit-exceeded'))
        return false;
      throw error;
    }
  }

  private layerOf(cells: Cells): ShockLayer {
    const layer = this.layers.get(cells.join()) ?? shockLayer(this.flow, cells);
    this.layers.set(cells.join(), layer);
    return layer;
  }
}
