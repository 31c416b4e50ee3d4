// The flat plate and the sharp cone, from the state of the free stream.
import {
  checkNumber,
  NumerovError,
  type BoundaryLayer,
  type EdgeState,
  type Jet,
} from '@numerov/core';
import { AIR_GAMMA, stagnationTemperatureRatio, taylorMaccoll } from '@numerov/gas';
import { edgeTemperatureOf, type BaseFlowOptions } from './conditions.js';
import {
  edgeState,
  gasConstantOf,
  viscosityInSi,
  viscosityWarnings,
  type DimensionalGas,
} from './dimensional.js';
import { flatPlate, type SimilarityFlow } from './flat-plate.js';

export interface ConeOptions extends BaseFlowOptions {
  /**
   * In degrees. With it, `mach` is the free stream's, and the Taylor-Maccoll solution gives the edge.
   * Without, `mach` is the edge's.
   */
  readonly halfAngle?: number;
  /** In K; in place of `stagnationTemperature` or `edgeTemperature`. */
  readonly freestreamTemperature?: number;
}

/** The density of the free stream, by exactly one of these. */
export interface FreeStreamOptions extends DimensionalGas {
  /** ρU/μ, per metre. */
  readonly unitReynolds?: number;
  /** In Pa. */
  readonly freestreamPressure?: number;
  /** In Pa. */
  readonly stagnationPressure?: number;
}

/** The edge of a cone as a flat plate's options, and its density over the free stream's. */
function edgeOf(options: ConeOptions): {
  options: BaseFlowOptions;
  densityRatio: number;
  temperatureRatio: number;
} {
  const { halfAngle, freestreamTemperature, gamma = AIR_GAMMA } = options;
  checkNumber('gamma', gamma, { above: 1 });
  const surface =
    halfAngle === undefined
      ? { mach: options.mach, densityRatio: 1, temperatureRatio: 1 }
      : taylorMaccoll(options.mach, halfAngle, gamma);
  if (freestreamTemperature === undefined)
    return { ...surface, options: { ...options, mach: surface.mach } };
  if (edgeTemperatureOf(options) !== undefined) {
    throw new NumerovError('invalid-input', 'is given beside another temperature', {
      place: 'freestreamTemperature',
      cure: 'Give only one of it, stagnationTemperature and edgeTemperature.',
    });
  }
  const edgeTemperature =
    checkNumber('freestreamTemperature', freestreamTemperature, { above: 0 }) *
    surface.temperatureRatio;
  return { ...surface, options: { ...options, mach: surface.mach, edgeTemperature } };
}

/** Mangler's transformation: at the same x, a cone's layer is a plate's, thinner by √3. */
function thinned(plate: SimilarityFlow): SimilarityFlow {
  const factor = Math.sqrt(3);
  const steeper = ([value, first, second]: Jet): Jet => [value, factor * first, 3 * second];
  const edge = plate.domain[1] / factor;
  return {
    ...plate,
    domain: [0, edge],
    wallShear: factor * plate.wallShear,
    wallHeatFlux: factor * plate.wallHeatFlux,
    displacementThickness: plate.displacementThickness / factor,
    at(y) {
      const point = plate.at(y >= edge ? plate.domain[1] : factor * y);
      return { ...point, u: steeper(point.u), temperature: steeper(point.temperature) };
    },
  };
}

/**
 * The boundary layer of a sharp cone at zero incidence, with lengths in √(νₑx/Uₑ) for x along its
 * surface. Its `mach` is the edge's. Curvature is not modelled.
 */
export function cone(options: ConeOptions): SimilarityFlow {
  return thinned(flatPlate(edgeOf(options).options));
}

function edgeStateOf(flow: SimilarityFlow, options: ConeOptions & FreeStreamOptions): EdgeState {
  const { gamma } = flow.gas;
  const gasConstant = gasConstantOf(options);
  const edge = edgeOf(options);
  const temperature = edgeTemperatureOf(edge.options);
  if (temperature === undefined || flow.mach === 0) {
    throw new NumerovError('invalid-input', 'is needed for metres and hertz', {
      place: temperature === undefined ? 'stagnationTemperature' : 'mach',
      cure: 'Give a temperature in K and a Mach number above 0.',
    });
  }
  const keys = (['unitReynolds', 'freestreamPressure', 'stagnationPressure'] as const).filter(
    (key) => options[key] !== undefined,
  );
  if (keys.length !== 1) {
    throw new NumerovError(
      'invalid-input',
      keys.length === 0 ? 'is needed for metres and hertz' : `is given beside ${keys[0]}`,
      {
        place: keys.at(1) ?? 'unitReynolds',
        cure: 'Give exactly one of unitReynolds, freestreamPressure and stagnationPressure.',
      },
    );
  }
  const given = checkNumber(keys[0], options[keys[0]], { above: 0 });
  const ambient = temperature / edge.temperatureRatio;
  const speed = options.mach * Math.sqrt(gamma * gasConstant * ambient);
  const densities = {
    unitReynolds: (given * viscosityInSi(flow.gas, options, temperature, ambient)) / speed,
    freestreamPressure: given / (gasConstant * ambient),
    stagnationPressure:
      given /
      (gasConstant *
        ambient *
        stagnationTemperatureRatio(gamma, options.mach) ** (gamma / (gamma - 1))),
  };
  const velocity = flow.mach * Math.sqrt(gamma * gasConstant * temperature);
  return edgeState(flow.gas, options, {
    velocity,
    temperature,
    density: densities[keys[0]] * edge.densityRatio,
  });
}

function similarLayer(
  profile: SimilarityFlow,
  options: ConeOptions & FreeStreamOptions,
): BoundaryLayer {
  const edge = edgeStateOf(profile, options);
  const flow = {
    ...profile,
    warnings: options.unitReynolds === undefined ? viscosityWarnings(options) : [],
  };
  const { halfAngle } = options;
  return {
    extent: [0, Infinity],
    at: (x) => ({
      flow,
      x,
      reynolds: Math.sqrt(edge.unitReynolds * checkNumber('x', x, { above: 0 })),
      edge,
      wallStretch: 1,
      radius: halfAngle === undefined ? undefined : x * Math.sin((halfAngle * Math.PI) / 180),
    }),
  };
}

/** A flat plate in metres, with x from its leading edge. */
export function flatPlateLayer(
  options: Omit<ConeOptions, 'halfAngle'> & FreeStreamOptions,
): BoundaryLayer {
  const plate = { ...options, halfAngle: undefined };
  return similarLayer(flatPlate(edgeOf(plate).options), plate);
}

/** A sharp cone in metres, with x along its surface from the tip. */
export function coneLayer(options: ConeOptions & FreeStreamOptions): BoundaryLayer {
  return similarLayer(cone(options), options);
}
