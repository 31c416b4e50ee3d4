// One way to advance a problem on a mesh, whichever kind its scheme is.
import {
  requireAcceptance,
  type OdeSystem,
  type RateFunction,
  type Scheme,
  type TransportMarch,
  type TransportSystem,
} from '@numerov/core';
import { Krylov } from '@numerov/linalg';
import { largestStableStep } from '@numerov/stencil';
import { implicitSolve, jacobianProduct } from './implicit.js';
import { multiLayer } from './multi-layer.js';
import type { SemiDiscrete, Setup } from './semi-discrete.js';
import { singleLayer } from './single-layer.js';

export type TransportScheme = Scheme<'derivative' | 'multi-layer' | 'transport'>;

export interface Method {
  /** For a state of u at a time. A multi-layer scheme takes its initial gradients with it. */
  stableStep(time: number, values: Float64Array): number;
  march(dt: number): TransportMarch;
  dispose(): void;
}

function odeSystemOf(setup: Setup, discrete: SemiDiscrete, isSemiImplicit: boolean): OdeSystem {
  const size = discrete.initial.length;
  const partOf =
    (convects: boolean): RateFunction =>
    (time, state, rate) => {
      discrete.rate(time, state, rate, convects);
    };
  const [rate, stiff] = [partOf(true), partOf(false)];
  if (!isSemiImplicit) return { size, rate };
  const stiffRate = new Float64Array(size);
  const explicit: RateFunction = (time, state, result) => {
    rate(time, state, result);
    stiff(time, state, stiffRate);
    for (let i = 0; i < size; i++) result[i] -= stiffRate[i];
  };
  return { size, rate, split: { explicit, stiff, solve: implicitSolve(setup, stiff, size) } };
}

/** The method of lines. A semi-implicit integrator takes convection explicitly, and all else implicitly. */
function linesMethod(
  setup: Setup,
  discrete: SemiDiscrete,
  integrator: Scheme<'integrator'>,
): Method {
  const { problem, grid } = setup;
  const system = odeSystemOf(setup, discrete, integrator.claims.stiffAngle !== undefined);
  const product = jacobianProduct(
    system.split?.explicit ?? system.rate,
    system.size,
    problem.form?.isLinear === true,
  );
  return {
    stableStep(time, values) {
      const state = discrete.initial.slice();
      state.set(values);
      const outer = new Krylov(system.size, system.size > 1e5 ? 12 : 40).outerEigenvalues(
        (v, result) => {
          product(time, state, v, result);
        },
      );
      // Growth by a factor e over the whole run is harmless, and lets schemes with no imaginary limit take a step.
      return largestStableStep(integrator, outer, 1 / problem.end);
    },
    march(dt) {
      const stepper = integrator.stepper(system, integrator.settings);
      const states = [discrete.initial.slice(), new Float64Array(system.size)];
      const visible = states.map((state) => state.subarray(0, grid.size));
      discrete.impose(0, states[0]);
      return {
        advance(time, values) {
          stepper.step(time, dt, states[0], states[1]);
          discrete.impose(time + dt, states.reverse()[0]);
          values.set(visible.reverse()[0]);
        },
        dispose: () => stepper.dispose?.(),
      };
    },
    dispose() {
      discrete.dispose();
    },
  };
}

function wholeMethod(
  { problem, grid, evaluate, boundary }: Setup,
  scheme: Scheme<'transport'>,
): Method {
  const system: TransportSystem = {
    lines: grid.lines,
    form: problem.form ?? {},
    isDirichlet:
      boundary.sides.length === 2 * grid.lines.length &&
      boundary.sides.every(({ condition }) => typeof condition === 'function'),
    evaluate,
    impose(time, values) {
      boundary.impose(time, values);
    },
  };
  requireAcceptance(scheme, scheme.accepts(system, scheme.settings));
  return {
    stableStep: () => scheme.stableStep(system, scheme.settings),
    march: (dt) => scheme.march(system, dt, scheme.settings),
    dispose: () => undefined,
  };
}

export function methodOf(
  setup: Setup,
  scheme: TransportScheme,
  integrator: Scheme<'integrator'>,
): Method {
  if (scheme.kind === 'transport') return wholeMethod(setup, scheme);
  for (const line of setup.grid.lines)
    requireAcceptance(scheme, scheme.accepts(line, scheme.settings));
  return linesMethod(
    setup,
    scheme.kind === 'derivative' ? singleLayer(setup, scheme) : multiLayer(setup, scheme),
    integrator,
  );
}
