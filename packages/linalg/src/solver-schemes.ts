import {
  checkLength,
  defineScheme,
  definePlugin,
  requireAcceptance,
  type Acceptance,
  type Plugin,
  type PreparedSolver,
  type Scheme,
  type SparseMatrix,
  type SystemMatrix,
} from '@numerov/core';
import { Workspace } from '@numerov/wasm';
import { SparseLu } from './direct/sparse-lu.js';
import { toSparse } from './grid-matrix.js';
import {
  DEFAULT_MAX_ITERATIONS,
  krylovSolver,
  type KrylovMethod,
  type KrylovOptions,
} from './iterative/krylov-solver.js';
import { incompleteLuMap, jacobiMap } from './iterative/preconditioners.js';
import { KernelRows, requireEntries } from './kernel-rows.js';
import { indexOfEntry } from './sparse.js';

const PRECONDITIONERS = { ilu: incompleteLuMap, jacobi: jacobiMap, none: () => undefined };
/** Entries that mirror each other may differ by this share of their rows' largest entries. */
const ASYMMETRY = 1e-12;

const iterativeOptions = {
  tolerance: { type: 'number', above: 0, below: 1, summary: 'The relative residual to reach.' },
  maxIterations: {
    type: 'number',
    integer: true,
    min: 1,
    default: DEFAULT_MAX_ITERATIONS,
    summary: 'The iterations after which it gives up.',
  },
  preconditioner: {
    type: 'choice',
    choices: ['ilu', 'jacobi', 'none'],
    default: 'ilu',
    summary: 'Incomplete LU with no fill, the diagonal, or nothing.',
  },
} as const;

// Types, not interfaces, so that they count as the settings of any scheme.
type IterativeSettings = Readonly<{
  tolerance: number | undefined;
  maxIterations: number;
  preconditioner: 'ilu' | 'jacobi' | 'none';
}>;

function prepareKrylov(
  method: KrylovMethod,
  matrix: SparseMatrix,
  settings: IterativeSettings & KrylovOptions,
): PreparedSolver {
  requireEntries(matrix);
  const { size } = matrix;
  const krylov = krylovSolver(method, size, settings);
  const workspace = new Workspace();
  const dispose = (): void => {
    krylov.dispose();
    workspace.dispose();
  };
  try {
    const { multiply } = new KernelRows(workspace, matrix);
    const precondition = PRECONDITIONERS[settings.preconditioner](workspace, matrix);
    const work = workspace.float64(size);
    const solve: PreparedSolver['solve'] = (vector, tolerance) => {
      checkLength('vector', vector, size);
      work.view().set(vector);
      const report = krylov.solve(multiply, precondition, work, tolerance);
      vector.set(work.view());
      return report;
    };
    return { solve, dispose };
  } catch (error) {
    dispose();
    throw error;
  }
}

function symmetryOf(matrix: SparseMatrix): Acceptance {
  const { size, rowStarts, columns, values } = matrix;
  for (let row = 0; row < size; row++) {
    const [first, end] = [rowStarts[row], rowStarts[row + 1]];
    let largest = 0;
    for (let k = first; k < end; k++) largest = Math.max(largest, Math.abs(values[k]));
    for (let k = first; k < end; k++) {
      const place = indexOfEntry(matrix, columns[k], row);
      const mirrored = place < 0 ? 0 : values[place];
      if (Math.abs(values[k] - mirrored) <= ASYMMETRY * largest) continue;
      return `the matrix is not symmetric: row ${row}, column ${columns[k]} is ${values[k]}, and its mirror image ${mirrored}`;
    }
  }
  return true;
}

export const sparseLu: Scheme<
  'linear-solver',
  Readonly<{ maxBytes: number | undefined }>
> = defineScheme({
  kind: 'linear-solver',
  id: 'sparse-lu',
  summary:
    'Multifrontal LU in a fill-reducing order, for any regular matrix whose factors fit in memory.',
  source: 'Duff & Reid 1984; George 1973; Amestoy, Davis & Duff 1996',
  options: { maxBytes: { type: 'number', above: 0, summary: 'The most kernel memory to use.' } },
  claims: { solves: 'general' },
  accepts: () => true,
  prepare(matrix, { maxBytes }) {
    const solver = new SparseLu(matrix, { maxBytes });
    try {
      return solver.factor();
    } catch (error) {
      solver.dispose();
      throw error;
    }
  },
});

export const conjugateGradient: Scheme<'linear-solver', IterativeSettings> = defineScheme({
  kind: 'linear-solver',
  id: 'conjugate-gradient',
  summary: 'Conjugate gradients, for symmetric definite matrices of either sign.',
  source: 'Hestenes & Stiefel 1952',
  options: iterativeOptions,
  claims: { solves: 'symmetric' },
  accepts: (matrix: SystemMatrix) => symmetryOf(toSparse(matrix)),
  prepare(matrix, settings) {
    const sparse = toSparse(matrix);
    requireAcceptance(conjugateGradient, symmetryOf(sparse));
    return prepareKrylov('cg', sparse, settings);
  },
});

export const gmres: Scheme<
  'linear-solver',
  IterativeSettings & Readonly<{ restart: number | undefined }>
> = defineScheme({
  kind: 'linear-solver',
  id: 'gmres',
  summary: 'Restarted GMRES, whose residual never rises, for matrices that are not symmetric.',
  source: 'Saad & Schultz 1986',
  options: {
    ...iterativeOptions,
    restart: {
      type: 'number',
      integer: true,
      min: 1,
      summary: 'The most basis vectors to keep.',
    },
  },
  claims: { solves: 'elliptic' },
  accepts: () => true,
  prepare: (matrix, settings) => prepareKrylov('gmres', toSparse(matrix), settings),
});

export const bicgstab: Scheme<'linear-solver', IterativeSettings> = defineScheme({
  kind: 'linear-solver',
  id: 'bicgstab',
  summary: 'BiCGStab, which needs less memory than GMRES and converges less steadily.',
  source: 'van der Vorst 1992',
  options: iterativeOptions,
  claims: { solves: 'elliptic' },
  accepts: () => true,
  prepare: (matrix, settings) => prepareKrylov('bicgstab', toSparse(matrix), settings),
});

export const linearSolverSchemes: Plugin = definePlugin({
  name: '@numerov/linalg',
  schemes: [sparseLu, conjugateGradient, gmres, bicgstab],
});
