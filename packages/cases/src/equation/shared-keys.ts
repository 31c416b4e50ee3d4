// The keys that steady and unsteady equations read alike.
import { checkLength, suggestName, type Registry, type Scheme } from '@numerov/core';
import type { Expression } from '@numerov/expr';
import { badKey } from '../places.js';
import { chosenScheme } from '../schemes.js';
import type { Axis } from '../sweeps.js';
import type { Names } from './names.js';
import type { EquationCase } from './schema.js';

type BoundaryKeys = Exclude<EquationCase['boundary'], string>;

export function boundaryKeys(given: EquationCase['boundary']): BoundaryKeys {
  if (typeof given === 'object') return given;
  return given === 'exact' ? { all: 'exact' } : { periodic: true };
}

export function periodicAxes(
  given: EquationCase['boundary'],
  coordinates: readonly string[],
): boolean[] {
  const { periodic = false } = boundaryKeys(given);
  if (typeof periodic === 'boolean') return coordinates.map(() => periodic);
  const stray = periodic.find((name) => !coordinates.includes(name));
  if (stray !== undefined)
    throw badKey(
      'boundary.periodic',
      `has ${JSON.stringify(stray)}, which is no coordinate`,
      suggestName(stray, coordinates),
    );
  return coordinates.map((name) => periodic.includes(name));
}

/** A ratio or a stretch with no type means a geometric mesh. `cells` has a count for each axis. */
export function meshOptions(
  { mesh = {}, domain }: EquationCase,
  registry: Registry,
): { cells?: number[]; mesh?: Scheme<'mesh'> } {
  const { cells: given, type: givenType, ...options } = mesh;
  if (Array.isArray(options.ratio) && options.ratio.length === 1) options.ratio = options.ratio[0];
  const cells = typeof given === 'number' ? Object.keys(domain).map(() => given) : given;
  if (cells) checkLength('mesh.cells', cells, Object.keys(domain).length);
  const type = givenType ?? ('ratio' in options || 'stretch' in options ? 'geometric' : undefined);
  if (type !== undefined)
    return { cells, mesh: chosenScheme(registry, 'mesh', 'mesh', { ...options, id: type }) };
  const stray = Object.keys(options).at(0);
  if (stray === undefined) return { cells };
  throw badKey(
    `mesh.${stray}`,
    'is not a known key',
    suggestName(stray, ['cells', 'type', 'ratio', 'stretch']),
  );
}

/** The coordinates of each probe. */
export function probeFormulas({ probes, domain }: EquationCase, names: Names): Expression[][] {
  return probes.map((probe, k) => {
    const parts = [probe].flat();
    checkLength(`probes.${k}`, parts, Object.keys(domain).length);
    return parts.map((part) => names.number(`probes.${k}`, part));
  });
}

/** The values of the numeric parameters at a point of the sweep. */
export function constantsAt(
  { parameters }: EquationCase,
  names: Names,
  axes: readonly Axis[],
  point: readonly number[],
): Float64Array {
  return Float64Array.from(names.constants, (name) => {
    const value = parameters[name];
    return typeof value === 'number'
      ? value
      : point[axes.findIndex((axis) => axis.name === `parameters.${name}`)];
  });
}
