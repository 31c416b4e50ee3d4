// The boundary layer of a steady shock layer, for stability theory.
import { tabulatedLayer } from '@numerov/base-flow';
import type { FlowGas } from '@numerov/compressible';
import {
  checkNumber,
  isNumerovError,
  NumerovError,
  type BoundaryLayer,
  type Jet,
  type LayerStation,
  type ParallelFlow,
  type ProfileStation,
  type Status,
  type ThermalDisturbance,
} from '@numerov/core';
import { constantViscosity } from '@numerov/gas';
import { interpolationStencil } from '@numerov/mesh';
import { layerThickness, normalProfile, roughStretch, type SteadyMesh } from './normal-profiles.js';
import { unitsOf, type PhysicalScales, type Units } from './physical-scales.js';
import { NO_SECOND_MESH } from './spectra.js';
import { interpolate } from './transfer.js';

/** The part of a `ShockLayerResult` that stability theory needs. */
export interface SimulatedFlow extends SteadyMesh {
  readonly gas: FlowGas;
  readonly axisymmetric: boolean;
  readonly steady: { readonly status: Status; readonly distance: number };
  /** The error is at most `factor` times the difference from this flow. */
  readonly secondMesh?: SteadyMesh & { readonly factor: number };
}

export interface SimulatedLayerOptions extends PhysicalScales {
  /** Where the profiles end, over the boundary layer's thickness. Default 2.5. */
  readonly edge?: { readonly overThickness: number };
  readonly thermalDisturbance?: ThermalDisturbance;
}

export const DEFAULT_EDGE_OVER_THICKNESS = 2.5;
/** The effect of ending the profiles this much higher counts as an error. */
const TALLER = 1.5;
/** Of the shock's height. */
const HIGHEST_EDGE = 0.95;

/** `edges` are the heights at which the profiles end, at the stations of `simulation`. */
function layerOn(
  mesh: SteadyMesh,
  edges: Float64Array,
  simulation: SimulatedFlow,
  units: Units,
  { thermalDisturbance }: SimulatedLayerOptions,
): BoundaryLayer {
  const { gamma, transport } = simulation.gas;
  const places = Float64Array.from(simulation.surface.distance, (s) => s * units.length);
  const stations = Array.from(mesh.surface.distance, (distance, station): ProfileStation => ({
    x: distance * units.length,
    wallHeight: mesh.field.y[station] * units.length,
    table() {
      const { y, u, temperature, pressure } = normalProfile(mesh, station);
      return {
        y: y.map((value) => value * units.length),
        u: u.map((value) => value * units.velocity),
        temperature: temperature.map((value) => value * units.temperature),
        pressure: pressure.map((value) => value * units.pressure),
      };
    },
  }));
  return tabulatedLayer(stations, {
    gamma,
    prandtl: transport?.prandtl,
    bulkViscosity: transport?.bulkViscosity,
    gasConstant: units.gasConstant,
    referenceLaw: transport?.viscosity ?? constantViscosity,
    referenceViscosity: units.viscosity,
    referenceTemperature: units.temperature,
    thermalDisturbance,
    axisymmetric: simulation.axisymmetric,
    edge: (x) => units.length * interpolate(interpolationStencil(places, x, 2), (k) => edges[k]),
  });
}

/**
 * The flow `share` of the way from one station's profile to another's, in the scales of the first.
 * Both are profiles of one place, and `top` ends the result.
 */
function variantOf(
  own: LayerStation,
  other: LayerStation,
  share: number,
  top: number,
): ParallelFlow {
  const stretch = other.reynolds / own.reynolds;
  const speed = other.edge.velocity / own.edge.velocity;
  const temperature = other.edge.temperature / own.edge.temperature;
  const pressure = (temperature * other.edge.density) / own.edge.density;
  const mix = (a: Jet, b: Jet, ratio: number): Jet => [
    (1 - share) * a[0] + share * ratio * b[0],
    (1 - share) * a[1] + share * ratio * b[1] * stretch,
    (1 - share) * a[2] + share * ratio * b[2] * stretch ** 2,
  ];
  return {
    ...own.flow,
    variants: undefined,
    domain: [0, top / stretch],
    at(y) {
      const [a, b] = [own.flow.at(y), other.flow.at(stretch * y)];
      return {
        u: mix(a.u, b.u, speed),
        w: a.w,
        temperature: mix(a.temperature, b.temperature, temperature),
        pressure: mix(a.pressure, b.pressure, pressure),
      };
    },
  };
}

/** A profile with too few nodes is the only fault that a computed table can have. */
function stationOf(layer: BoundaryLayer, x: number, which: string): LayerStation {
  try {
    return layer.at(x);
  } catch (error) {
    if (!isNumerovError(error) || error.place !== 'table') throw error;
    throw new NumerovError('invalid-input', `${which}${error.problem}`, {
      place: 'simulation',
      cure: 'Run it with more cells across, or a smaller wallSpacing.',
    });
  }
}

/** Returns a check that refuses an x on or beside a roughness. */
function smoothWallCheck(simulation: SimulatedFlow, units: Units): (x: number) => void {
  const { secondMesh = simulation } = simulation;
  const ends = [simulation, secondMesh].flatMap((mesh) => roughStretch(mesh) ?? []);
  const [from, to] = [Math.min(...ends), Math.max(...ends)].map((end) => end * units.length);
  return (x) => {
    if (!(x > from && x < to)) return;
    throw new NumerovError('invalid-input', `${x} is at the roughness, where no flow is parallel`, {
      place: 'x',
      cure: `Stay below ${from.toPrecision(6)} m, or above ${to.toPrecision(6)} m.`,
    });
  };
}

/**
 * The boundary layer of a viscous shock layer, in SI units. Its x is the distance along the surface.
 * Every eigenvalue's error estimate then counts the simulation's second mesh, and a higher edge.
 */
export function simulatedLayer(
  simulation: SimulatedFlow,
  options: SimulatedLayerOptions,
): BoundaryLayer {
  const { gas, steady, secondMesh, surface } = simulation;
  const units = unitsOf(gas, options);
  if (steady.status !== 'converged') {
    throw new NumerovError('invalid-input', 'has no steady flow that is settled and determined', {
      place: 'simulation',
      cure: 'Follow its warnings, and run it again.',
    });
  }
  const { overThickness = DEFAULT_EDGE_OVER_THICKNESS } = options.edge ?? {};
  checkNumber('edge.overThickness', overThickness, { min: 1.2, max: 20 });
  const edgesAt = (factor: number): Float64Array =>
    Float64Array.from(surface.distance, (_, station) =>
      Math.min(
        factor * layerThickness(simulation, station, gas),
        HIGHEST_EDGE * Math.max(...normalProfile(simulation, station).y),
      ),
    );
  const edges = edgesAt(overThickness);
  const main = layerOn(simulation, edges, simulation, units, options);
  const taller = layerOn(simulation, edgesAt(TALLER * overThickness), simulation, units, options);
  const second = secondMesh && layerOn(secondMesh, edges, simulation, units, options);
  const checkSmooth = smoothWallCheck(simulation, units);

  function withVariants(own: LayerStation): LayerStation {
    const { x, flow } = own;
    const high = stationOf(taller, x, '');
    const variants = [...(flow.variants ?? []), variantOf(own, high, 1, high.flow.domain[1])];
    if (second) {
      // Near a nose, the second mesh begins further from the axis. An estimate doubles each variant's effect.
      const coarse = stationOf(second, Math.max(x, second.extent[0]), 'on its second mesh ');
      variants.push(variantOf(own, coarse, secondMesh.factor / 2, coarse.flow.domain[1]));
    }
    // A table's warnings ask for other data. Here, the variants put a figure on the same doubts.
    const warnings = second ? [] : [NO_SECOND_MESH];
    const accuracy = flow.accuracy + steady.distance;
    return { ...own, wallStretch: 1, flow: { ...flow, accuracy, variants, warnings } };
  }

  // Solvers keep their meshes for a flow object, so the same station must give the same one.
  const completed = new WeakMap<LayerStation, LayerStation>();
  return {
    extent: main.extent,
    at(x) {
      checkSmooth(x);
      const own = stationOf(main, x, '');
      const station = completed.get(own) ?? withVariants(own);
      completed.set(own, station);
      return station;
    },
  };
}
