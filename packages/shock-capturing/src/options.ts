// What a flow with a captured shock is given, and the checks that come before any work.
import type { RunControl, SettleOptions } from '@numerov/compressible';
import { MAX_FLOW_NODES } from '@numerov/compressible/internal';
import { checkNumber, NumerovError, type ProgressListener } from '@numerov/core';
import type { Cells, TimeOptions } from '@numerov/shock-fitting';
import { checkBodyFlow } from '@numerov/shock-fitting/internal';
import { isTwoSided, type CapturedFlow } from './captured-layer.js';
import { checkAttitude } from './motion.js';
import type { MovingOptions, WallProbe } from './response.js';
import { checkTime } from './schedule.js';
import { DEFAULT_SHOCK_MARGIN } from './survey.js';

/** With fewer, the second mesh cannot hold a shock and the layer behind it. */
export const LEAST_CAPTURE_CELLS = 16;

export type CapturedFlowProblem = Pick<
  CapturedFlow,
  'body' | 'gas' | 'wallTemperature' | 'angleOfAttack' | 'pivot' | 'motion'
>;

export interface CapturedFlowOptions
  extends Pick<CapturedFlow, 'scheme' | 'spacing' | 'wallSpacing' | 'margin'>, RunControl {
  /** Those along count one side of the body. Without them, the mesh is doubled until the tolerance is met. */
  readonly cells?: Cells;
  /** On `errorEstimate`. Without it or `cells`, the aim is a `relativeError` of 0.05. */
  readonly tolerance?: number;
  /** With `cells`, false skips the estimate. Default true. */
  readonly estimateError?: boolean;
  /** Its `tolerance` is 1e-4 by default. */
  readonly steady?: Omit<SettleOptions, 'onProgress' | keyof RunControl>;
  /** A `motion` needs it and `cells`. The default integrator is `sirk-4c-l` if the cells at the wall are thin. */
  readonly time?: TimeOptions;
  readonly probes?: readonly WallProbe[];
  readonly onProgress?: ProgressListener;
}

export type CapturedFlowSetup = CapturedFlowProblem & CapturedFlowOptions;

function checkCells(cells: Cells, sides: number): void {
  for (const count of cells)
    checkNumber('cells', count, { integer: true, min: LEAST_CAPTURE_CELLS });
  if (sides * cells[0] * cells[1] <= MAX_FLOW_NODES) return;
  throw new NumerovError('limit-exceeded', `${cells.join(' x ')} are too many`, {
    place: 'cells',
    cure: `Give at most ${MAX_FLOW_NODES / sides} in all.`,
  });
}

export function checkCapture(options: CapturedFlowSetup): void {
  const { body, gas, wallTemperature, cells, margin = DEFAULT_SHOCK_MARGIN, probes = [] } = options;
  if (body.noseRadius === undefined) {
    throw new NumerovError('invalid-input', 'must be blunt for a captured shock', {
      place: 'body',
      cure: 'Use a blunt wedge with a half angle of 0, or fit the shock.',
    });
  }
  checkBodyFlow({ body, gas, wallTemperature });
  checkAttitude(body, options);
  checkNumber('margin', margin, { min: 0.05, max: 5 });
  if (cells) checkCells(cells, isTwoSided(options) ? 2 : 1);
  const [, max] = body.extent;
  for (const [k, { along }] of probes.entries())
    checkNumber(`probes.${k}.along`, along, { min: isTwoSided(options) ? -max : 0, max });
}

/** Those of a run in time, checked. A steady flow has none. */
export function movingOptions(options: CapturedFlowSetup): MovingOptions | undefined {
  const { motion, time, cells, probes = [] } = options;
  if (motion === undefined && time === undefined) return undefined;
  if (motion === undefined || time === undefined || cells === undefined) {
    throw new NumerovError('invalid-input', 'is missing', {
      place: motion === undefined ? 'motion' : time === undefined ? 'time' : 'cells',
      cure: 'A run in time needs motion, time and cells.',
    });
  }
  checkTime(time, motion, cells);
  return { motion, time, probes };
}
