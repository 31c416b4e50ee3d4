import {
  defineScheme,
  NumerovError,
  requireAcceptance,
  withOptions,
  type GridMatrix,
  type LinearSolverClaims,
  type Scheme,
} from '@numerov/core';
import { checkSystemMatrix } from '@numerov/linalg';
import { acceptance } from './acceptance.js';
import { GridSystem } from './grid-system.js';
import { multigridOptions, planOf, type CycleShape, type MultigridSettings } from './options.js';
import { buildOwning } from './resources.js';
import { builtInSmoothers, type Smoother } from './smoothers.js';
import { MultigridSolver } from './solver.js';

export type MultigridScheme = Scheme<'linear-solver', MultigridSettings>;

const CYCLES = {
  v: {
    id: 'multigrid-v-cycle',
    summary: 'V-cycles for matrices on a grid, in time and memory proportional to the unknowns.',
    source: 'Gupta, Kouatchou & Zhang 1997; Ashby & Falgout 1996',
  },
  w: {
    id: 'multigrid-w-cycle',
    summary: 'W-cycles, which cost more than V-cycles and suffer less from poor coarse levels.',
    source: 'Brandt 1977',
  },
  full: {
    id: 'multigrid-full',
    summary: 'Starts from solutions on coarser meshes, then runs V-cycles: for smooth solutions.',
    source: 'Brandt 1977',
  },
} as const;

/** The contraction is that of red-black or four-colour sweeps on both sides with full weighting. */
function claimsFor(settings: MultigridSettings): LinearSolverClaims {
  const { smoother, restriction, sweepsBefore, sweepsAfter, accelerate } = settings;
  const isStandard =
    (smoother === 'auto' || smoother === 'red-black') &&
    restriction === 'full-weighting' &&
    Math.min(sweepsBefore, sweepsAfter) > 0 &&
    (accelerate === 'auto' || accelerate === 'none');
  const solves = accelerate === 'cg' ? 'symmetric' : 'elliptic';
  return isStandard ? { solves, contraction: 0.08 } : { solves };
}

/** `own` comes before the built-in smoothers, so it may be one of them with other options. */
function cycleScheme(shape: CycleShape, own?: Smoother): MultigridScheme {
  const smoothers = own === undefined ? builtInSmoothers : [own, ...builtInSmoothers];
  const choices = ['auto', ...new Set(smoothers.map(({ id }) => id))] as const;
  const scheme: MultigridScheme = defineScheme({
    kind: 'linear-solver',
    ...CYCLES[shape],
    options: { ...multigridOptions, smoother: { ...multigridOptions.smoother, choices } },
    claims: { solves: 'elliptic', contraction: 0.08 },
    claimsFor,
    accepts: (matrix, settings) => acceptance(matrix, planOf(shape, settings, smoothers)),
    prepare(matrix, settings, control = {}) {
      checkSystemMatrix(matrix);
      requireAcceptance(scheme, scheme.accepts(matrix, settings));
      const plan = planOf(shape, settings, smoothers);
      return buildOwning((resources) => {
        const system = new GridSystem(matrix as GridMatrix, plan, resources, control.team);
        return new MultigridSolver(system, shape, settings, resources, control);
      });
    },
  });
  return scheme;
}

export const multigridVCycle: MultigridScheme = cycleScheme('v');
export const multigridWCycle: MultigridScheme = cycleScheme('w');
export const multigridFull: MultigridScheme = cycleScheme('full');

export function checkSmoother(smoother: Smoother): Smoother {
  const given = smoother as
    { readonly kind?: unknown; readonly passes?: unknown } | null | undefined;
  if (given?.kind === 'smoother' && typeof given.passes === 'function') return smoother;
  throw new NumerovError('invalid-input', 'is not a smoother', {
    place: 'smoother',
    cure: "Make one with defineScheme({ kind: 'smoother', ... }).",
  });
}

/** A multigrid scheme with its other options kept, and any scheme of the kind `smoother` as its smoother. */
export function withSmoother(scheme: MultigridScheme, smoother: Smoother): MultigridScheme {
  const shape = (['v', 'w', 'full'] as const).find((name) => CYCLES[name].id === scheme.id);
  if (shape === undefined) {
    throw new NumerovError('invalid-input', 'is not a multigrid scheme', {
      place: 'scheme',
      cure: 'Give multigridVCycle, multigridWCycle or multigridFull.',
    });
  }
  const settings = { ...scheme.settings, smoother: checkSmoother(smoother).id };
  return withOptions(cycleScheme(shape, smoother), settings);
}
