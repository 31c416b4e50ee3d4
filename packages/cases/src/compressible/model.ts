// From the keys of a case to the body, the gas and the forcing of the library.
import { flowConditions } from '@numerov/base-flow/internal';
import type { FlowGas } from '@numerov/compressible';
import type { Jet } from '@numerov/core';
import { compile, differentiate, parseFormula } from '@numerov/expr';
import { stagnationTemperatureRatio } from '@numerov/gas';
import {
  bluntWedge,
  curveBody,
  cylinder,
  gaussianPulse,
  parabola,
  phaseSpeed,
  plate,
  sineWave,
  sphere,
  sphereCone,
  type Body,
  type BodyFlow,
  type Forcing,
  type ShockLayerOptions,
  type Signal,
} from '@numerov/shock-fitting';
import { DEFAULT_CLUSTERING, defaultWallSpacing } from '@numerov/shock-fitting/internal';
import { badKey, renamingPlaces, within } from '../places.js';
import { listOfValues } from '../several-values.js';
import type { AtPoint } from '../sweeps.js';
import type { CompressibleCase } from './schema.js';

/** The lists in `record` look like sweeps, but are none. */
export type PointCase = Omit<AtPoint<CompressibleCase>, 'record'> &
  Pick<CompressibleCase, 'record'>;
type ForcingKeys = Exclude<PointCase['forcing'], readonly unknown[] | undefined>;

function jetOf(key: string, formula: string): (s: number) => Jet {
  return within(key, () => {
    const value = parseFormula(formula, { variables: ['s'] });
    const slope = differentiate(value, 's');
    const compiled = compile([value, slope, differentiate(slope, 's')], ['s']);
    const outputs = new Float64Array(3);
    return (s) => {
      compiled([s], outputs);
      return [outputs[0], outputs[1], outputs[2]];
    };
  });
}

/** Below Mach 1.7, the flow past a cylinder is still partly subsonic at 90 degrees. */
function cylinderAngle(mach: number): number {
  return Math.min(112, 90 + 60 * Math.max(0, 1.7 - mach));
}

function bodyOf({ body, freestream }: PointCase): Body {
  switch (body.type) {
    case 'cylinder':
      return cylinder({ ...body, angle: body.angle ?? cylinderAngle(freestream.mach) });
    case 'sphere':
      return sphere(body);
    case 'blunt-wedge':
      return bluntWedge(body);
    case 'sphere-cone':
      return sphereCone(body);
    case 'parabola':
      return parabola(body);
    case 'flat-plate':
      return plate(body);
    case 'curve':
      return curveBody({ ...body, x: jetOf('x', body.x), y: jetOf('y', body.y) });
  }
}

/** The free stream's, in K, which `needer` cannot do without. */
function temperatureOf({ freestream }: PointCase, needer: string): number {
  const { temperature, stagnationTemperature, gamma, mach } = freestream;
  if (temperature !== undefined && stagnationTemperature !== undefined) {
    throw badKey(
      'freestream.temperature',
      'is given beside stagnationTemperature',
      'Give only one.',
    );
  }
  if (temperature !== undefined) return temperature;
  if (stagnationTemperature !== undefined)
    return stagnationTemperature / stagnationTemperatureRatio(gamma, mach);
  const cure = 'Give it or stagnationTemperature, in K.';
  throw badKey('freestream.temperature', `is missing, and ${needer} needs it`, cure);
}

export function isViscous({ viscous, freestream }: CompressibleCase): boolean {
  return viscous ?? freestream.reynolds !== undefined;
}

function gasOf(point: PointCase): FlowGas {
  const { mach, gamma, reynolds, prandtl, bulkViscosity, viscosity } = point.freestream;
  if (!isViscous(point)) return { mach, gamma };
  if (reynolds === undefined) {
    throw badKey(
      'freestream.reynolds',
      'is missing',
      'Give it for each unit of length, or set viscous to false.',
    );
  }
  const needsKelvin = viscosity.law === 'sutherland' && viscosity.ratio === undefined;
  const edgeTemperature = needsKelvin ? temperatureOf(point, "Sutherland's law") : undefined;
  const { gas } = within('freestream', () =>
    flowConditions({ mach: 1, gamma, prandtl, bulkViscosity, viscosity, edgeTemperature }),
  );
  return { mach, gamma, transport: { reynolds, prandtl, bulkViscosity, viscosity: gas.viscosity } };
}

function wallTemperatureOf(point: PointCase): BodyFlow['wallTemperature'] {
  const { wall = 'adiabatic' } = point;
  if (!isViscous(point)) return undefined;
  if (wall === 'adiabatic') return wall;
  if ((wall.temperature === undefined) === (wall.overFreestream === undefined)) {
    throw badKey('wall', 'needs one temperature', 'Give either temperature or overFreestream.');
  }
  if (wall.temperature === undefined) return wall.overFreestream;
  return wall.temperature / temperatureOf(point, 'wall.temperature');
}

/** The defaults that depend on the flow, for a case that is no sweep. */
export function derivedDefaults(point: PointCase): Pick<PointCase, 'body' | 'wall' | 'mesh'> {
  const { body, freestream, wall = isViscous(point) ? 'adiabatic' : undefined } = point;
  const { wallSpacing = defaultWallSpacing(bodyFlowOf(point)), type = 'graded' } = point.mesh ?? {};
  const angle = body.type === 'cylinder' ? cylinderAngle(freestream.mach) : 90;
  const isRound = body.type === 'cylinder' || body.type === 'sphere';
  return {
    body: isRound ? { angle, ...body } : body,
    ...(wall !== undefined && { wall }),
    mesh: {
      ...(point.roughness && { clustering: DEFAULT_CLUSTERING }),
      ...point.mesh,
      type,
      wallSpacing,
    },
  };
}

export function bodyFlowOf(point: PointCase): BodyFlow {
  return {
    body: within('body', () => bodyOf(point)),
    gas: gasOf(point),
    wallTemperature: wallTemperatureOf(point),
    spacing: point.mesh?.type,
    wallSpacing: point.mesh?.wallSpacing,
    clustering: point.mesh?.clustering,
  };
}

/** The seconds in which the free stream passes a unit of length. */
export function timeUnitOf(point: PointCase): number {
  const { mach, gamma, gasConstant } = point.freestream;
  if (point.lengthUnit === undefined) {
    throw badKey('lengthUnit', 'is missing, and a frequency in Hz needs it', 'Give it in m.');
  }
  const sound = Math.sqrt(gamma * gasConstant * temperatureOf(point, 'a frequency in Hz'));
  return point.lengthUnit / (mach * sound);
}

function signalOf(point: PointCase, keys: ForcingKeys, place: string): Signal {
  const { omega, frequency, pulse, ramp } = keys;
  const omegas = omega === undefined ? [] : [omega];
  if (frequency !== undefined) omegas.push(2 * Math.PI * frequency * timeUnitOf(point));
  if (keys.type !== 'blowing-suction' && keys.wavenumber !== undefined) {
    omegas.push(keys.wavenumber * within(place, () => phaseSpeed(keys, point.freestream.mach)));
  }
  if (omegas.length + (pulse === undefined ? 0 : 1) !== 1) {
    throw badKey(place, 'needs one signal', 'Give one of omega, frequency, wavenumber and pulse.');
  }
  if (pulse !== undefined && ramp !== undefined)
    throw badKey(`${place}.ramp`, 'is not for a pulse', 'Remove it.');
  return within(place, () =>
    pulse === undefined ? sineWave(omegas[0], ramp) : gaussianPulse(pulse),
  );
}

export function forcingOf(point: PointCase): Forcing[] {
  return [point.forcing ?? []]
    .flat()
    .map((keys, k) => ({ ...keys, signal: signalOf(point, keys, `forcing.${k}`) }));
}

function recordOptionsOf(point: PointCase): ShockLayerOptions['record'] {
  if (point.record === undefined) return undefined;
  const { along, omega, frequency } = point.record;
  if (omega !== undefined && frequency !== undefined)
    throw badKey('record.frequency', 'is given beside omega', 'Give only one of the two.');
  const hertz = listOfValues('record.frequency', frequency);
  return {
    along: listOfValues('record.along', along) ?? [],
    omega:
      listOfValues('record.omega', omega) ??
      hertz?.map((each) => 2 * Math.PI * each * timeUnitOf(point)),
  };
}

/** Where a forced run goes, and what it records. */
export function zonesAndRecordOf(point: PointCase): Pick<ShockLayerOptions, 'zones' | 'record'> {
  return {
    zones: point.zones?.map(({ cells, type, ...zone }) => ({
      ...zone,
      cells: typeof cells === 'number' ? [cells, cells] : cells,
      spacing: type,
    })),
    record: recordOptionsOf(point),
  };
}

const KEYS_OF_ARGUMENTS: Readonly<Record<string, string | undefined>> = {
  cells: 'mesh.cells',
  cut: 'roughness',
  wallSpacing: 'mesh.wallSpacing',
  clustering: 'mesh.clustering',
  interval: 'time.end',
  mach: 'freestream.mach',
};

/** Runs `work`, and gives its errors the keys of the case. */
export function inCaseKeys<Result>({ forcing, record }: PointCase, work: () => Result): Result {
  return renamingPlaces((place = '') => {
    const named =
      record?.frequency === undefined ? place : place.replace('record.omega', 'record.frequency');
    const key = KEYS_OF_ARGUMENTS[place] ?? (place === '' ? undefined : named);
    return Array.isArray(forcing) ? key : key?.replace(/^forcing\.0/, 'forcing');
  }, work);
}
