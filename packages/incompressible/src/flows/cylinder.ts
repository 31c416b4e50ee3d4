// Steady flow past a cylinder of unit radius, in the upper half plane (Raju & Sekhar 2011). The rectangle is that of
// ξ and η, with r = exp(πξ) and θ = πη; η = 0 is the wake.
import { checkNumber } from '@numerov/core';
import { cellIntegral, endOfSign } from '../measures/lines.js';
import type { IncompressibleOptions } from '../steady/options.js';
import type { MappedFlowProblem } from '../steady/problem.js';
import type { IncompressibleSolution } from '../steady/solution.js';
import { solvePath, type IncompressibleResult } from '../steady/solve-path.js';

export interface CylinderProblem {
  /** On the diameter. */
  readonly reynolds: number;
  /** With it, the cylinder is at T = 1 in a stream at T = 0. */
  readonly prandtl?: number;
  /** Where the stream is taken as uniform, in radii. Default 120. */
  readonly outerRadius?: number;
}

/** Lines run round the wall from the rear, at equal angles. Pressures are coefficients, on ρU²/2. */
export interface CylinderMeasures {
  /** The main measure: the drag coefficient, which is the sum of the next two. */
  readonly drag: number;
  readonly frictionDrag: number;
  readonly pressureDrag: number;
  /** In degrees from the rear. 0 if the flow does not separate. */
  readonly separationAngle: number;
  /** In radii from the rear. */
  readonly wakeLength: number;
  readonly frontPressure: number;
  readonly rearPressure: number;
  readonly surfacePressure: Float64Array;
  readonly surfaceVorticity: Float64Array;
  /** On the diameter. */
  readonly nusselt?: number;
  readonly localNusselt?: Float64Array;
}

/** Above about this Reynolds number a real wake sheds vortices. */
const SHEDDING = 47;

function problemOf(
  reynolds: number,
  prandtl: number | undefined,
  outerRadius: number,
): MappedFlowProblem {
  const warmth = (temperature: number): { temperature?: number } =>
    prandtl === undefined ? {} : { temperature };
  const speed = Math.PI * outerRadius;
  return {
    domain: [
      [0, Math.log(outerRadius) / Math.PI],
      [0, 1],
    ],
    metric: (xi) => (Math.PI * Math.exp(Math.PI * xi)) ** 2,
    viscosity: 2 / reynolds,
    heat: prandtl === undefined ? undefined : { diffusivity: 2 / (reynolds * prandtl) },
    sides: {
      left: warmth(1),
      right: {
        velocity: (_, eta) => [speed * Math.cos(Math.PI * eta), -speed * Math.sin(Math.PI * eta)],
        vorticity: 0,
        ...warmth(0),
      },
      bottom: { velocity: 'slip' },
      top: { velocity: 'slip' },
    },
  };
}

/** By the momentum equation: in along the front axis, and then round the wall. */
function surfacePressure(flow: IncompressibleSolution, wallSlope: Float64Array): Float64Array {
  const factor = 2 * flow.problem.viscosity;
  const cells = flow.cells[1];
  const pressure = new Float64Array(cells + 1);
  pressure[cells] = 1 + factor * flow.integral(0, flow.line(flow.slope(flow.vorticity, 1), 0, 1));
  for (let j = cells - 1; j >= 0; j--)
    pressure[j] = pressure[j + 1] - (factor * cellIntegral((k) => wallSlope[k], j, cells)) / cells;
  return pressure;
}

function measure(flow: IncompressibleSolution): CylinderMeasures {
  const {
    axes: [xi, eta],
    temperature,
    problem,
  } = flow;
  const surfaceVorticity = flow.line(flow.vorticity, 1, 0);
  const wallSlope = flow.line(flow.slope(flow.vorticity, 0), 1, 0);
  const streamwise = (values: Float64Array): number =>
    2 *
    problem.viscosity *
    flow.integral(
      1,
      values.map((value, j) => value * Math.sin(Math.PI * eta[j])),
    );
  const [frictionDrag, pressureDrag] = [
    -Math.PI * streamwise(surfaceVorticity),
    streamwise(wallSlope),
  ];
  const pressure = surfacePressure(flow, wallSlope);
  const localNusselt =
    temperature &&
    flow.line(flow.slope(temperature, 0), 1, 0).map((slope) => (-2 * slope) / Math.PI);
  return {
    drag: frictionDrag + pressureDrag,
    frictionDrag,
    pressureDrag,
    ...(localNusselt && { nusselt: flow.integral(1, localNusselt), localNusselt }),
    separationAngle: 180 * endOfSign(eta, surfaceVorticity, 1, 1),
    wakeLength: Math.expm1(Math.PI * endOfSign(xi, flow.line(flow.u, 0, 0), -1, 2)),
    frontPressure: pressure[pressure.length - 1],
    rearPressure: pressure[0],
    surfacePressure: pressure,
    surfaceVorticity,
  };
}

/** The solution's axes are ξ and η, and its `u` and `v` are πr times the radial and the angular velocity. See `cylinderFields`. */
export function solveCylinder(
  { reynolds, prandtl, outerRadius = 120 }: CylinderProblem,
  options: IncompressibleOptions = {},
): IncompressibleResult<CylinderMeasures> {
  checkNumber('reynolds', reynolds, { min: 1e-9, max: 1e4 });
  checkNumber('prandtl', prandtl ?? 1, { min: 1e-4, max: 1e6 });
  checkNumber('outerRadius', outerRadius, { min: 1.5, max: 1e5 });
  const problemAt = (value: number): MappedFlowProblem => problemOf(value, prandtl, outerRadius);
  const path = { name: 'Re', from: Math.min(reynolds, 10 / outerRadius), to: reynolds, problemAt };
  const result = solvePath({ path, measure, main: ['drag'], firstCells: [32, 32] }, options);
  const shedding =
    reynolds > SHEDDING
      ? ` A real wake sheds vortices above Re = ${SHEDDING}, and has more drag.`
      : '';
  const notes = [
    `This is the steady, symmetric branch.${shedding}`,
    `The drag depends on the outer radius, here ${outerRadius}. At Re = 20, a radius of 30 gives 5% more than one of 120, and no bound 1% less.`,
  ];
  return { ...result, warnings: [...result.warnings, ...notes] };
}

/** The places of the nodes, the Cartesian velocity, and the pressure coefficient. */
export function cylinderFields(
  flow: IncompressibleSolution,
): Record<'x' | 'y' | 'u' | 'v' | 'pressure', Float64Array> {
  const [xi, eta] = flow.axes;
  const polar = (
    value: (radius: number, cosine: number, sine: number, node: number) => number,
  ): Float64Array =>
    flow.psi.map((_, node) => {
      const angle = Math.PI * eta[Math.floor(node / xi.length)];
      return value(
        Math.exp(Math.PI * xi[node % xi.length]),
        Math.cos(angle),
        Math.sin(angle),
        node,
      );
    });
  const level = measure(flow).frontPressure - 2 * flow.at(flow.pressure, 0, 1);
  return {
    x: polar((radius, cosine) => radius * cosine),
    y: polar((radius, _, sine) => radius * sine),
    u: polar(
      (radius, cosine, sine, node) =>
        (flow.u[node] * cosine - flow.v[node] * sine) / (Math.PI * radius),
    ),
    v: polar(
      (radius, cosine, sine, node) =>
        (flow.u[node] * sine + flow.v[node] * cosine) / (Math.PI * radius),
    ),
    pressure: flow.pressure.map((pressure) => 2 * pressure + level),
  };
}
