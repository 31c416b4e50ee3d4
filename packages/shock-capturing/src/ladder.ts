// Steady flows on meshes that double, each started from the one before.
import type { SettleOptions } from '@numerov/compressible';
import type { Work } from '@numerov/core';
import type { Cells } from '@numerov/shock-fitting';
import { capturedLayer, type CapturedFlow, type CapturedLayer } from './captured-layer.js';
import { sketchOf } from './start.js';
import { settlingCapture, type SteadyCapture } from './steady-layer.js';
import type { Survey } from './survey.js';

/** A mesh with fewer cells along starts another no better than the survey does. */
const LEAST_STARTER = 30;
/** A mesh that only starts another need not settle further than this. */
const STARTER_TOLERANCE = 1e-3;

export function halved([along, across]: Cells): Cells {
  return [Math.floor(along / 2), Math.floor(across / 2)];
}

export class CaptureLadder {
  private readonly layers: CapturedLayer[] = [];
  private start: Survey['sketch'];

  constructor(
    private readonly flow: CapturedFlow,
    private readonly survey: Survey,
    private readonly options: SettleOptions,
  ) {
    this.start = survey.sketch;
  }

  /** Settles roughly on the coarser meshes that lead to this one. */
  *approach(cells: Cells): Work<void> {
    const coarser = halved(cells);
    if (coarser[0] < LEAST_STARTER || coarser[1] < LEAST_STARTER / 2) return;
    yield* this.approach(coarser);
    const maxSteps = 50 * (coarser[0] + coarser[1]);
    yield* this.settle(coarser, { tolerance: STARTER_TOLERANCE, maxSteps });
  }

  *settle(cells: Cells, overrides: SettleOptions = {}): Work<SteadyCapture> {
    const layer = capturedLayer(this.flow, this.survey.outline, cells);
    this.layers.push(layer);
    const steady = yield* settlingCapture(layer, this.start, { ...this.options, ...overrides });
    if (steady.status !== 'failed') this.start = sketchOf(layer, steady.state);
    return steady;
  }

  dispose(): void {
    for (const { system } of this.layers) system.dispose();
  }
}
