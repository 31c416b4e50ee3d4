import type { Interval } from './mesh.js';

/** A value with its first and second derivatives. */
export type Jet = readonly [value: number, first: number, second: number];

/** Viscosity with its derivatives in temperature. Both are scaled so that μ(1) = 1. */
export type Viscosity = (temperature: number) => Jet;

/** A perfect gas with constant specific heats and Prandtl number. */
export interface Gas {
  readonly gamma: number;
  readonly prandtl: number;
  /** Bulk viscosity over shear viscosity. Stokes's hypothesis is 0. */
  readonly bulkViscosity: number;
  readonly viscosity: Viscosity;
}

/** The base flow at one height, with derivatives in y. Each quantity is over its reference value. */
export interface FlowPoint {
  readonly u: Jet;
  /** Cross flow. */
  readonly w: Jet;
  readonly temperature: Jet;
  readonly pressure: Jet;
}

/** At the wall, the temperature disturbance (`isothermal`) or its gradient (`adiabatic`) is zero. */
export type ThermalDisturbance = 'isothermal' | 'adiabatic';

/** A steady flow that depends on y alone: what stability theory starts from. */
export interface ParallelFlow {
  /** A boundary layer is uniform above its domain. A channel has an isothermal wall there. */
  readonly geometry: 'boundary-layer' | 'channel';
  /** From the wall to the edge, or to the other wall. */
  readonly domain: Interval;
  readonly mach: number;
  readonly gas: Gas;
  /** The condition at the lower wall. */
  readonly thermalDisturbance: ThermalDisturbance;
  at(y: number): FlowPoint;
  /** The error of a computed profile, relative to its size. It is a floor under error estimates. */
  readonly accuracy: number;
  /**
   * Other profiles that the same data allow. How far a result moves between them is added to its
   * error estimate.
   */
  readonly variants?: readonly ParallelFlow[];
  /** Doubts about the profile, which results repeat. */
  readonly warnings?: readonly string[];
}

/** The wall's temperature, over the reference temperature or over that of an adiabatic wall. */
export type WallCondition =
  'adiabatic' | { readonly overEdge: number } | { readonly overAdiabatic: number };

/** What determines a base flow, all of it dimensionless. */
export interface FlowConditions {
  readonly mach: number;
  readonly gas: Gas;
  /** Left out, the flow's own default. */
  readonly wall?: WallCondition;
  readonly thermalDisturbance: ThermalDisturbance;
}

export interface BaseFlowClaims {
  /** The derivatives that `at` returns are those of its values. */
  readonly consistentDerivatives: true;
  /** The steady equations of momentum and energy that the profile satisfies, with no slip. */
  readonly solves?: 'flat-plate-similarity' | 'fully-developed-channel';
}

/** Computes a base flow. */
export interface BaseFlowContract<Options> {
  readonly claims: BaseFlowClaims;
  solve(conditions: FlowConditions, options: Options): ParallelFlow;
}
