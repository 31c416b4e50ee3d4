import {
  checkLength,
  checkNumber,
  type PreparedSolver,
  type SolveControl,
  type SolveReport,
} from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { withWorkspace } from '@numerov/wasm';
import { DefectCorrection } from './defect-correction.js';
import type { GridSystem } from './grid-system.js';
import type { CycleShape, MultigridSettings } from './options.js';
import { Progress } from './progress.js';
import type { Resources } from './resources.js';

type Outcome = SolveReport['outcome'];

/** Within this range of ‖b‖², the squares of residuals neither overflow nor underflow. */
const SAFE_SQUARES = { least: 1e-200, most: 1e200 };
const SMALLEST_NORMAL = 2 ** -1022;

export class MultigridSolver implements PreparedSolver {
  constructor(
    private readonly system: GridSystem,
    private readonly shape: CycleShape,
    private readonly settings: MultigridSettings,
    private readonly resources: Resources,
    private readonly control: SolveControl,
  ) {}

  solve(vector: Float64Array, tolerance: number): SolveReport {
    const { hierarchy, size } = this.system;
    checkLength('vector', vector, size);
    checkNumber('tolerance', tolerance, { min: 0 });
    this.control.signal?.throwIfAborted();
    hierarchy.load(vector);
    const squares = hierarchy.rightSideSquares();
    if (!(squares > SAFE_SQUARES.least && squares < SAFE_SQUARES.most))
      return this.solveScaled(vector, tolerance);
    const progress = new Progress(Math.sqrt(squares), tolerance, this.control);
    const outcome = this.iterate(vector, progress);
    return { outcome, residuals: progress.residuals };
  }

  dispose(): void {
    this.resources.dispose();
  }

  /** For a right side that is zero, not finite, or of an extreme size. */
  private solveScaled(vector: Float64Array, tolerance: number): SolveReport {
    const largest = largestOf(vector);
    if (largest === 0) return { outcome: 'converged', residuals: [0] };
    if (!Number.isFinite(largest)) return { outcome: 'stalled', residuals: [NaN] };
    const scale = 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
    for (let row = 0; row < vector.length; row++) vector[row] /= scale;
    const report = this.solve(vector, tolerance);
    for (let row = 0; row < vector.length; row++) vector[row] *= scale;
    const size = largestOf(vector);
    const isRepresented = size > SMALLEST_NORMAL / Number.EPSILON && size < Infinity;
    return isRepresented ? report : { ...report, outcome: 'stalled' };
  }

  /** Cycles within the hierarchy for as long as that is enough, since it needs no further memory. */
  private iterate(vector: Float64Array, progress: Progress): Outcome {
    const { hierarchy, hasRemainder } = this.system;
    const { accelerate, maxCycles } = this.settings;
    const cyclesAlone = !hasRemainder && (accelerate === 'auto' || accelerate === 'none');
    if (this.shape === 'full') hierarchy.startFromCoarse();
    if (!cyclesAlone) {
      if (this.shape === 'full') {
        progress.record(hierarchy.cycle(true));
        progress.endCycle();
      }
      return this.correctDefect(vector, progress);
    }
    let outcome: Outcome | undefined;
    while (outcome === undefined && progress.residuals.length <= maxCycles) {
      const isFullPass = this.shape === 'full' && progress.residuals.length === 1;
      const mayGoOn = !isFullPass && progress.residuals.length < maxCycles;
      progress.record(hierarchy.cycle(true, mayGoOn && progress.isFarOff));
      progress.endCycle();
      if (hierarchy.isAhead()) continue;
      const verdict = progress.judge(() => hierarchy.roundingSquares());
      const falters = verdict === 'slow' || verdict === 'stalled';
      if (falters && accelerate === 'auto' && progress.residuals.length <= maxCycles)
        return this.correctDefect(vector, progress);
      if (verdict !== 'slow') outcome = verdict;
    }
    hierarchy.read(vector);
    return outcome ?? 'stalled';
  }

  private correctDefect(vector: Float64Array, progress: Progress): Outcome {
    const { accelerate, maxCycles } = this.settings;
    const done = progress.residuals.length - 1;
    return withWorkspace((workspace) => {
      const correction = new DefectCorrection(this.system, vector, progress, workspace);
      if (done > 0) correction.adoptIterate();
      const outcome =
        accelerate === 'none'
          ? correction.iterate(maxCycles - done)
          : correction.accelerate(accelerate === 'auto' ? 'gmres' : accelerate, maxCycles - done);
      vector.set(correction.x.view());
      return outcome;
    });
  }
}
