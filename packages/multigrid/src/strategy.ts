import { withWorkspace } from '@numerov/wasm';
import type { Field } from './field.js';
import { kernels } from './kernels.js';
import { lineSweeps, redBlack, zebraAlternating, type Smoother } from './smoothers.js';

/** Error is smooth along an axis whose coupling is at least the strongest over this. */
const MOST_ANISOTROPY = 2.5;
/** Rows that are more lopsided than this on average count as convection. */
const MOST_DRIFT = 0.3;
/** Less reversal than this is not worth the cost of guarding lines against it. */
const MOST_REVERSAL = 1e-3;

/** How one level is treated. */
export interface Strategy {
  readonly smoother: Smoother;
  /** The axes to coarsen. */
  readonly axes: readonly number[];
  /** Lines take the diagonal of the upwind scheme where a row is central. */
  readonly guarded: boolean;
}

/** Means over the nodes, as kernels/survey.ts describes. */
interface Survey {
  readonly anisotropy: readonly number[];
  readonly drift: number;
  readonly reversal: number;
}

function survey(matrix: Field, smoother: Smoother): Survey {
  const lines = smoother
    .passes(matrix.dimensions, smoother.settings)
    .reduce((bits, { line }) => (line === undefined ? bits : bits | (1 << line)), 0);
  return withWorkspace((workspace) => {
    const sums = workspace.float64(6);
    kernels().surveyRows(matrix.address, sums.address, lines);
    const [x, y, z, drift, reversal, nodes] = sums.view();
    const mean = (sum: number): number => (nodes === 0 ? 0 : sum / nodes);
    return { anisotropy: [x, y, z].map(mean), drift: mean(drift), reversal: mean(reversal) };
  });
}

function longAxes({ counts }: Field): number[] {
  return [0, 1, 2].filter((axis) => counts[axis] > 1);
}

function smoothAxes(matrix: Field, { anisotropy }: Survey): number[] {
  return longAxes(matrix).filter((axis) => anisotropy[axis] <= MOST_ANISOTROPY);
}

/** Coarsens the axes along which the smoother leaves smooth error; failing that, the best one. */
function strategyFor(matrix: Field, smoother: Smoother): Strategy {
  const found = survey(matrix, smoother);
  const axes = smoothAxes(matrix, found);
  const guarded = found.reversal > MOST_REVERSAL;
  if (axes.length > 0) return { smoother, axes, guarded };
  const ranked = longAxes(matrix).sort((a, b) => found.anisotropy[a] - found.anisotropy[b]);
  return { smoother, axes: ranked.slice(0, 1), guarded };
}

/** Unless a smoother is given, takes the cheapest that suits the matrix. */
export function chooseStrategy(matrix: Field, smoother: Smoother | undefined): Strategy {
  if (smoother !== undefined) return strategyFor(matrix, smoother);
  const found = survey(matrix, redBlack);
  if (found.drift > MOST_DRIFT) return strategyFor(matrix, lineSweeps);
  const axes = smoothAxes(matrix, found);
  if (axes.length === 0) return strategyFor(matrix, zebraAlternating);
  return { smoother: redBlack, axes, guarded: false };
}
