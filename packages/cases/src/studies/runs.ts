// What the two studies share: one case, solved on a given number of cells.
import type { Outcome, SchemeKind, Status } from '@numerov/core';
import { isRecord, withKey } from '../case-file.js';
import { badKey } from '../places.js';
import type { ResultHeader } from '../result.js';
import { runCase, type CaseResult, type RunOptions } from '../run-case.js';
import { UNSTEADY_KINDS } from '../unsteady/solve.js';

export interface StudyOptions extends RunOptions {
  /** The number of meshes, each with twice the cells of the one before. Default: 5, or 4 in 2D and 3 in 3D. */
  readonly levels?: number;
}

export interface StudyRun {
  readonly scheme: string;
  readonly cells: number;
  readonly status: Status;
  /** The true error where the case has `exact`, and otherwise the estimate. Null if the solve failed. */
  readonly error: number | null;
  /** From the run before. Null for the first, and where rounding hides it. */
  readonly order: number | null;
  readonly seconds: number;
}

export interface StudyResult extends ResultHeader, Outcome {
  readonly study: 'converge' | 'compare';
  readonly problem: string;
  readonly case: { readonly title?: string };
  readonly errorIs: 'true' | 'estimated';
  readonly runs: readonly StudyRun[];
  /** The schemes that do not take the problem. */
  readonly refused: readonly { readonly scheme: string; readonly reason: string }[];
}

/** For each problem that can be studied, the cells of its first mesh in 1D, 2D and 3D. */
const STUDIED = new Map<unknown, readonly number[]>([
  ['equation', [12, 12, 6]],
  ['stability', [30]],
  ...['lid-cavity', 'heated-cavity', 'cylinder'].map((flow) => [flow, [16]] as const),
]);

/** The kinds of scheme that may take an equation with these keys in its domain. */
function equationKinds(
  content: Readonly<Record<string, unknown>>,
  keys: readonly string[],
): readonly SchemeKind[] {
  if (keys.includes('inside')) return ['cut-cell'];
  if (content.time !== undefined) return UNSTEADY_KINDS;
  return keys.length > 1 || content.solver !== undefined ? ['elliptic'] : ['bvp', 'elliptic'];
}

/** Below this, an error may be rounding error. */
export const ROUNDING = 1e-13;

export class Subject {
  readonly problem: string;
  readonly kinds: readonly SchemeKind[];
  readonly dimension: number;
  readonly firstCells: number;
  readonly content: Readonly<Record<string, unknown>>;
  readonly mesh: Readonly<Record<string, unknown>>;
  readonly errorIs: StudyResult['errorIs'];

  constructor(content: unknown) {
    const studied = isRecord(content) ? STUDIED.get(content.problem) : undefined;
    if (studied === undefined || !isRecord(content))
      throw badKey(
        'problem',
        'cannot be studied',
        `Give one of: ${[...STUDIED.keys()].join(', ')}.`,
      );
    this.problem = String(content.problem);
    const keys = isRecord(content.domain) ? Object.keys(content.domain) : [];
    const isFlow = !['equation', 'stability'].includes(this.problem);
    this.dimension = isFlow ? 2 : Math.max(1, keys.filter((key) => key !== 'inside').length);
    this.kinds =
      this.problem === 'equation'
        ? equationKinds(content, keys)
        : [isFlow ? 'elliptic' : 'stability'];
    this.mesh = isRecord(content.mesh) ? content.mesh : {};
    const [cells] = [this.mesh.cells].flat();
    this.firstCells =
      cells === undefined ? (studied[this.dimension - 1] ?? studied[0]) : Number(cells);
    this.errorIs = content.exact === undefined ? 'estimated' : 'true';
    this.content = {
      ...content,
      tolerance: undefined,
      estimateError: this.errorIs === 'estimated',
    };
  }

  /** The last cell's width over the first's along each axis, if the case gives the ratio of a geometric mesh. */
  get stretches(): number[] | undefined {
    const [ratios, cells] = [[this.mesh.ratio].flat(), [this.mesh.cells ?? this.firstCells].flat()];
    if (!ratios.some((ratio) => typeof ratio === 'number' && ratio !== 1)) return undefined;
    const along = (list: unknown[], axis: number): number =>
      Number(list[Math.min(axis, list.length - 1)] ?? 1);
    return Array.from(
      { length: this.dimension },
      (_, axis) => along(ratios, axis) ** along(cells, axis),
    );
  }

  /** The case on `cells` cells along its first axis. Any other axis and a given step keep in proportion. A geometric mesh keeps its total stretch, unless `keepsRatio`. */
  on(cells: number, keepsRatio = false): unknown {
    const factor = cells / this.firstCells;
    const { time } = this.content;
    const counts = Array.isArray(this.mesh.cells)
      ? this.mesh.cells.map((count) => factor * Number(count))
      : cells;
    let content = withKey(this.content, ['mesh', 'cells'], counts);
    if (isRecord(time) && time.step !== undefined)
      content = withKey(content, ['time', 'step'], Number(time.step) / factor);
    if (this.stretches === undefined || keepsRatio) return content;
    const { ratio } = this.mesh;
    const finer = (value: unknown): unknown =>
      typeof value === 'number' ? value ** (1 / factor) : value;
    return withKey(
      content,
      ['mesh', 'ratio'],
      Array.isArray(ratio) ? ratio.map(finer) : finer(ratio),
    );
  }
}

function errorOf(result: CaseResult): number | null {
  if ('points' in result)
    throw badKey(
      Object.keys(result.points[0].parameters)[0],
      'is a sweep',
      'A study takes one value of each parameter.',
    );
  if (result.scheme === null) return null;
  if (result.problem === 'equation') return result.error?.max ?? result.errorEstimate ?? null;
  if (result.problem === 'stability') return result.modes.at(0)?.errorEstimate ?? null;
  return 'errorEstimate' in result ? (result.errorEstimate ?? null) : null;
}

export async function studyRun(
  content: unknown,
  cells: number,
  before: StudyRun | undefined,
  options: RunOptions,
): Promise<{ run: StudyRun; result: CaseResult }> {
  const result = await runCase(content, { ...options, onProgress: undefined });
  const error = errorOf(result);
  const earlier = before?.error ?? 0;
  const order =
    before && error !== null && Math.min(error, earlier) > ROUNDING
      ? Math.log(earlier / error) / Math.log(cells / before.cells)
      : null;
  return {
    result,
    run: {
      scheme: result.scheme ?? '',
      cells,
      status: result.status,
      error,
      order,
      // Most of an elliptic scheme's own work is in its rows, not in the linear solver.
      seconds: 'newtonSteps' in result ? result.seconds.total : result.seconds.solve,
    },
  };
}

export function studySeconds(runs: readonly StudyRun[], start: number): ResultHeader['seconds'] {
  return {
    total: (performance.now() - start) / 1000,
    solve: runs.reduce((sum, run) => sum + run.seconds, 0),
  };
}
