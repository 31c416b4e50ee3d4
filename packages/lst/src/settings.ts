import {
  checkNumber,
  NumerovError,
  type Complex,
  type ProgressOptions,
  type Scheme,
} from '@numerov/core';
import { lstCompact6 } from './schemes/compact.js';
import type { Method } from './solver-cache.js';
import type { WindowOptions } from './window.js';

/** How accurately, and by which scheme, eigenvalues are computed. */
export interface AccuracyOptions {
  /** Default `lst-compact-6`. */
  readonly scheme?: Scheme<'stability'>;
  /** Use this many cells. Left out, the mesh is refined until the tolerance is met. */
  readonly cells?: number;
  /** Places the nodes. Left out, the scheme's own mesh. */
  readonly mesh?: Scheme<'mesh'>;
  /**
   * On the eigenvalue's absolute error. Left out, an adaptive run aims at 1e-8, or at what a table's
   * data allow.
   */
  readonly tolerance?: number;
  /** With `cells`, false skips the second solve. Default true. */
  readonly estimateError?: boolean;
}

export interface ModeOptions extends AccuracyOptions, ProgressOptions {
  /** Find the one mode nearest to this, in place of all those in the window. */
  readonly guess?: number | Complex;
  readonly window?: WindowOptions;
  /** Default true for one problem, and false in a sweep. */
  readonly eigenfunctions?: boolean;
  /** Name modes F and S by following them from a low Reynolds number. Default true. */
  readonly labels?: boolean;
}

export const DEFAULT_TOLERANCE = 1e-8;

/** `AccuracyOptions`, checked. */
export interface Accuracy extends Method {
  readonly cells: number | undefined;
  readonly tolerance: number | undefined;
  readonly estimateError: boolean;
}

export function resolveAccuracy(options: AccuracyOptions): Accuracy {
  const { scheme = lstCompact6, mesh, cells, tolerance } = options;
  if (tolerance !== undefined) checkNumber('tolerance', tolerance, { above: 0 });
  if (cells === undefined) return { scheme, mesh, cells, tolerance, estimateError: true };

  checkNumber('cells', cells, { integer: true, min: 4 });
  const { most } = scheme.cellRange(scheme.settings);
  if (cells > most) {
    throw new NumerovError('limit-exceeded', `${cells} is more than ${scheme.id} can take`, {
      place: 'cells',
      cure: `Give at most ${most}, or leave it out to have the mesh chosen.`,
    });
  }
  const { estimateError = true } = options;
  if (!estimateError && tolerance !== undefined) {
    throw new NumerovError('invalid-input', 'cannot be checked without an error estimate', {
      place: 'tolerance',
      cure: 'Leave it out, or set estimateError to true.',
    });
  }
  return { scheme, mesh, cells, tolerance, estimateError };
}
