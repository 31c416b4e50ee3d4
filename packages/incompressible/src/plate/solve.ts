import { blasiusAt } from './blasius.js';
import { estimateError } from './error-estimate.js';
import { march, type Run } from './march.js';
import { resolveSettings, stableAlpha, type PlateSettings } from './settings.js';
import { solutionOf } from './solution.js';
import type { FlatPlateOptions, FlatPlateProblem, FlatPlateResult } from './types.js';

/** What is known to make runs unstable. */
function stabilityWarnings(settings: PlateSettings, run: Run): string[] {
  const { step, order, cells, alphas } = settings;
  const warnings: string[] = [];
  if (step !== undefined && step > run.stableStep) {
    warnings.push(
      `The step ${step} is longer than the automatic one, ${run.stableStep.toPrecision(3)}, and may be unstable. Shorten it, or leave it out.`,
    );
  }
  if (cells.some((count, axis) => alphas[axis] > stableAlpha(order, count))) {
    const alpha = Math.floor(1e4 * stableAlpha(order, Math.min(...cells))) / 1e4;
    warnings.push(
      `Closures of order ${order} may be unstable with so little clustering. Lower alpha to ${alpha}, or leave it out.`,
    );
  }
  if (run.hadBackflow) {
    warnings.push(
      'Fluid entered through the outflow, which has no condition for that. Move the outflow downstream, or weaken the disturbance.',
    );
  }
  return warnings;
}

/** Both meshes share the top, so their difference cannot show that it cuts the layer. */
function topWarnings({ x, height, tolerance }: PlateSettings): string[] {
  const share = blasiusAt(x[1], height).vorticity / blasiusAt(x[1], 0).vorticity;
  if (share <= tolerance) return [];
  return [
    `The top cuts the layer where its vorticity is ${share.toExponential(1)} of that at the wall. Raise the height.`,
  ];
}

function unfinishedWarning({ end }: PlateSettings, run: Run): string {
  const time = run.time.toPrecision(3);
  if (end !== undefined) {
    return `The run reached its limit of work at t = ${time}, as the flow made the steps short. Give fewer cells or an earlier end.`;
  }
  return `The flow is not steady by t = ${time}. Give more cells or a greater steadyTolerance, or an end if it is unsteady.`;
}

function accuracyWarnings(errorEstimate: number, tolerance: number): string[] {
  if (errorEstimate <= tolerance) return [];
  if (errorEstimate === Infinity) {
    return ['The error is not known, as the run on a second mesh did not finish. Give more cells.'];
  }
  return [
    `The estimated error ${errorEstimate.toExponential(1)} misses the tolerance ${tolerance}. Give more cells or a higher order.`,
  ];
}

/**
 * Marches the incompressible flow over a flat plate in time, in the vorticity-velocity form of Zhong & Tatineni
 * 2003, section 5.2. With no arguments it runs their case at order 15 until the flow is steady.
 */
export function solveFlatPlateFlow(
  problem: FlatPlateProblem = {},
  options: FlatPlateOptions = {},
): FlatPlateResult {
  const settings = resolveSettings(problem, options);
  const run = march(settings, (stableStep) => settings.step ?? stableStep);
  const warnings = stabilityWarnings(settings, run);
  const shared = {
    history: run.history,
    time: { end: run.time, steps: run.steps, stableStep: run.stableStep },
  };
  if (run.ending === 'blown-up' || (run.ending === 'stopped' && settings.end !== undefined)) {
    const advice = warnings.length > 0 ? '' : ' Give more cells, a lower alpha or a shorter step.';
    const blowUp = `The run blew up at t = ${run.time.toPrecision(3)}.${advice}`;
    warnings.unshift(run.ending === 'blown-up' ? blowUp : unfinishedWarning(settings, run));
    return { ...shared, status: 'failed', warnings, solution: null, errorEstimate: null };
  }

  let errorEstimate = Infinity;
  if (run.ending === 'stopped') {
    warnings.unshift(unfinishedWarning(settings, run));
  } else if (options.estimateError === false) {
    warnings.push('The error was not estimated.');
  } else {
    errorEstimate = estimateError(settings, run);
    warnings.push(...accuracyWarnings(errorEstimate, settings.tolerance));
  }
  const atTop = problem.inflow === undefined ? topWarnings(settings) : [];
  return {
    ...shared,
    status: errorEstimate <= settings.tolerance && atTop.length === 0 ? 'converged' : 'unresolved',
    warnings: [...warnings, ...atTop],
    solution: solutionOf(run.grid, run.fields, settings.order),
    errorEstimate: errorEstimate === Infinity ? null : errorEstimate,
  };
}
