import {
  withOptions,
  type GridMatrix,
  type KernelArguments,
  type KernelTeam,
  type SolveControl,
} from '@numerov/core';
import {
  fourColour,
  multigridFull,
  multigridPreconditioner,
  multigridVCycle,
  multigridWCycle,
  type MultigridScheme,
  type MultigridSettings,
} from '@numerov/multigrid';
import { ThreadTeam } from '@numerov/parallel';
import { withResource } from '@numerov/wasm';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  doubleGlazing,
  exponentialRow,
  NINE_POINT,
  seededValues,
  sharedRow,
  starRow,
  stretched,
} from './problems.js';
import { expectWithin, rightSide, solve } from './solving.js';

// Test files share their modules, and the next should find kernel memory private.
afterAll(() => {
  vi.resetModules();
});

/** Makes the calls on this thread, last first, which shows any dependence among them without a race. */
class BackwardTeam implements KernelTeam {
  /** The kernels that were split. */
  readonly kernels = new Set<string>();

  constructor(
    readonly size: number,
    readonly isOptional = false,
  ) {}

  start: KernelTeam['start'] = ({ module, memory }) => {
    const env = { memory: memory as WebAssembly.Memory };
    const { exports } = new WebAssembly.Instance(module, { env });
    return (name, calls) => {
      this.kernels.add(name);
      const kernel = exports[name] as (...values: KernelArguments) => unknown;
      for (const values of calls.toReversed()) kernel(...values);
    };
  };
}

/** The bytes of the iterate and of the residuals. */
function answerOf(
  scheme: MultigridScheme,
  matrix: GridMatrix,
  b: Float64Array,
  control?: SolveControl,
): Buffer {
  const x = b.slice();
  const { residuals } = withResource(scheme.prepare(matrix, scheme.settings, control), (solver) =>
    solver.solve(x, 1e-12),
  );
  expect(residuals.at(-1)).toBeLessThan(0.5);
  return Buffer.concat([x, Float64Array.from(residuals)].map(({ buffer }) => Buffer.from(buffer)));
}

const dot = (a: Float64Array, b: Float64Array): number =>
  a.reduce((sum, value, row) => sum + value * b[row], 0);

/** Rows with all their weights, so that a wrong order of diagonal neighbours shows. */
const FULL_CUBE = Array.from({ length: 27 }, (_, entry) => (entry === 13 ? 26.5 : -1));
const SCREENED = NINE_POINT.with(4, 20.1);

const geometric = sharedRow([271, 327], NINE_POINT);
const plane = sharedRow([258, 263], SCREENED, [false, true]);
const torus = sharedRow([261, 254], SCREENED, [true, true]);
const cube = sharedRow([38, 43, 41], FULL_CUBE, [false, true, true]);

type Case = [name: string, GridMatrix, Partial<MultigridSettings>, split: string, MultigridScheme?];
const CASES: Case[] = [
  ['geometric levels', geometric, { maxCycles: 4 }, 'turnRows'],
  ['a narrow plane', sharedRow([31, 4095], NINE_POINT), { maxCycles: 4 }, 'turnRows'],
  ['a shallow plane', sharedRow([1023, 99], NINE_POINT), { maxCycles: 4 }, 'turnRows'],
  ['W-cycles', geometric, { sweepsBefore: 2, sweepsAfter: 3 }, 'sweepRows', multigridWCycle],
  ['full multigrid', geometric, {}, 'quinticRows', multigridFull],
  ['no sweep before', geometric, { sweepsBefore: 0 }, 'descendRows'],
  ['geometric Jacobi', geometric, { smoother: 'jacobi', maxCycles: 4 }, 'relaxPoints'],
  ['conjugate gradients', geometric, { accelerate: 'cg' }, 'multiplyRows'],
  ['an odd period', plane, {}, 'relaxPoints'],
  ['four colours', plane, { smoother: 'four-colour' }, 'relaxPoints'],
  ['zebra lines', torus, { smoother: 'zebra-alternating' }, 'relaxLines'],
  ['a stretched mesh', stretched([259, 257], 30), {}, 'galerkinProduct', multigridFull],
  [
    'coarsening along y',
    sharedRow(
      [258, 262],
      starRow(2, (axis) => 1 + 40 * axis),
    ),
    {},
    'restrictAlong',
  ],
  ['a cube', cube, {}, 'relaxPoints'],
  ['Jacobi in a cube', cube, { smoother: 'jacobi' }, 'copyValues'],
  ['zebra lines in a cube', cube, { smoother: 'zebra-alternating' }, 'relaxLines'],
  ['lexicographic sweeps', cube, { smoother: 'lexicographic' }, 'interpolateAlong'],
  ['convection', sharedRow([260, 259], exponentialRow(0.1, 0.8, -0.5)), {}, 'residualSquares'],
];

describe('threads', () => {
  const teams = [2, 3].map((threads) => new ThreadTeam({ threads }));
  afterAll(() => teams.forEach((team) => team.dispose()));

  test.each(CASES)('change no bit with %s', (_, matrix, options, split, base = multigridVCycle) => {
    const scheme = withOptions(base, { maxCycles: 2, ...options });
    const b = seededValues(matrix.size);
    const expected = answerOf(scheme, matrix, b);
    const backward = new BackwardTeam(7);
    for (const team of [backward, ...teams])
      expect(answerOf(scheme, matrix, b, { team }).equals(expected), `${team.size}`).toBe(true);
    expect(backward.kernels).toContain(split);
  });

  test('take a share of the calls', () => {
    const b = seededValues(geometric.size);
    const expected = answerOf(multigridVCycle, geometric, b);
    // The caller does the work of a thread that has no core, so a busy machine may need many solves.
    for (const team of teams) {
      const before = team.callsShared;
      for (let solves = 0; team.callsShared === before && solves < 1000; solves++)
        expect(answerOf(multigridVCycle, geometric, b, { team }).equals(expected)).toBe(true);
      expect(team.callsShared).toBeGreaterThan(before);
    }
  });
});

test('a small matrix takes no threads, and a middling one no optional ones', () => {
  for (const [matrix, isOptional, isTaken] of [
    [sharedRow([255, 255], NINE_POINT), false, false],
    [geometric, true, false],
    [sharedRow([500, 500], NINE_POINT), true, true],
  ] as const) {
    const team = new BackwardTeam(4, isOptional);
    const start = vi.spyOn(team, 'start');
    multigridPreconditioner(matrix, { team }).dispose();
    expect(start.mock.calls.map(([, threads]) => threads)).toEqual(isTaken ? [2] : []);
  }
});

test('where memory cannot be shared, optional threads are given up and others are refused', async () => {
  vi.resetModules();
  const fresh = await import('@numerov/multigrid');
  const matrix = sharedRow([500, 500], NINE_POINT);
  fresh.multigridPreconditioner(matrix).dispose();
  const memory = vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
    throw new RangeError('could not allocate memory');
  });
  onTestFinished(() => memory.mockRestore());
  const [optional, required] = [true, false].map((isOptional) => new BackwardTeam(2, isOptional));
  fresh.multigridPreconditioner(matrix, { team: optional }).dispose();
  expect(memory).toHaveBeenCalledOnce();
  expect(() => fresh.multigridPreconditioner(matrix, { team: required })).toThrow(
    /^threads: no memory can be shared/,
  );
});

test('large geometric levels take four colours', () => {
  // These cells halve down to a direct solve, so no Galerkin level chooses a smoother of its own.
  const matrix = sharedRow([383, 255], NINE_POINT);
  const b = rightSide(matrix);
  const named = withOptions(multigridVCycle, { smoother: fourColour.id });
  const { x, residual, cycles } = solve(multigridVCycle, matrix, b, 1e-9);
  expect(solve(named, matrix, b, 1e-9).x.every((value, row) => value === x[row])).toBe(true);
  expect(residual).toBeLessThan(1e-9);
  expect(cycles).toBeLessThanOrEqual(9);
});

test.each([plane, cube])('sweeps in slabs keep a symmetric cycle symmetric', (matrix) => {
  const [u, v] = [1, 2].map((seed) => seededValues(matrix.size, seed));
  const [ofU, ofV] = [u.slice(), v.slice()];
  withResource(multigridPreconditioner(matrix, { symmetric: true }), ({ apply }) => {
    apply(u, ofU);
    apply(v, ofV);
  });
  expectWithin(dot(ofU, v), dot(u, ofV), 1e-10);
});

test.each<[string, GridMatrix, Partial<MultigridSettings>]>([
  ['cycles', sharedRow([63, 63], NINE_POINT), {}],
  ['GMRES', doubleGlazing(32, 0.01), { accelerate: 'gmres' }],
])('a signal ends %s after the cycle in hand', (_, matrix, options) => {
  const scheme = withOptions(multigridVCycle, options);
  const controller = new AbortController();
  const heard: number[] = [];
  const onIteration = (cycles: number): void => {
    heard.push(cycles);
    if (cycles === 3) controller.abort(new Error('enough'));
  };
  const control = { signal: controller.signal, onIteration };
  expect(() => answerOf(scheme, matrix, rightSide(matrix), control)).toThrow('enough');
  expect(heard).toEqual([1, 2, 3]);
});
