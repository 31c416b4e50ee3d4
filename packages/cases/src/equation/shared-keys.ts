// The keys that steady and unsteady equations read alike.
import { checkLength, type Registry, type Scheme } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { SIDES } from '@numerov/elliptic/internal';
import type { Expression } from '@numerov/expr';
import { badKey } from '../places.js';
import { chosenScheme } from '../schemes.js';
import type { Axis } from '../sweeps.js';
import { coordinatesOf } from './domain.js';
import type { Names } from './names.js';
import type { EquationCase } from './schema.js';

type BoundaryKeys = Exclude<EquationCase['boundary'], string>;

/** The keys of `boundary`. A pair of sides that are each `periodic` counts as that axis in `periodic`. */
export function boundaryKeys(given: EquationCase): BoundaryKeys {
  const { boundary } = given;
  if (typeof boundary === 'string')
    return boundary === 'exact' ? { all: 'exact' } : { periodic: true };
  const keys = { ...boundary };
  for (const [axis, coordinate] of coordinatesOf(given).entries()) {
    const pair = SIDES.slice(2 * axis, 2 * axis + 2);
    if (!pair.some((side) => keys[side] === 'periodic')) continue;
    const other = pair.find((side) => (keys[side] ?? 'periodic') !== 'periodic');
    if (other !== undefined)
      throw badKey(`boundary.${other}`, 'faces a periodic side', 'Make both periodic, or neither.');
    for (const side of pair) keys[side] = undefined;
    keys.periodic = keys.periodic === true || [
      ...(Array.isArray(keys.periodic) ? keys.periodic : []),
      coordinate,
    ];
  }
  return keys;
}

export function periodicAxes(given: EquationCase): boolean[] {
  const coordinates = coordinatesOf(given);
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

/** A mesh option along one axis. An option that is itself a list has a list of lists for that. */
function optionAlong(
  key: string,
  value: unknown,
  axis: number,
  axes: number,
  isList: boolean,
): unknown {
  if (!Array.isArray(value) || (isList && !value.some(Array.isArray))) return value;
  checkLength(`mesh.${key}`, value, axes);
  return value[axis] ?? undefined;
}

/** `cells` and `meshes` have an entry for each axis. A ratio or a stretch with no type means a geometric mesh. */
export function meshOptions(
  given: EquationCase,
  registry: Registry,
): { cells?: number[]; meshes?: Scheme<'mesh'>[] } {
  const { cells: counts, type: givenType, ...options } = given.mesh ?? {};
  const coordinates = coordinatesOf(given);
  const cells = typeof counts === 'number' ? coordinates.map(() => counts) : counts;
  if (cells) checkLength('mesh.cells', cells, coordinates.length);
  const type = givenType ?? ('ratio' in options || 'stretch' in options ? 'geometric' : undefined);
  if (type === undefined) {
    const stray = Object.keys(options).at(0);
    if (stray === undefined) return { cells };
    throw badKey(
      `mesh.${stray}`,
      'is not a known key',
      suggestName(stray, ['cells', 'type', 'ratio', 'stretch']),
    );
  }
  const plain = coordinates.map((_, axis) =>
    chosenScheme(
      registry,
      'mesh',
      'mesh',
      String(optionAlong('type', type, axis, coordinates.length, false)),
    ),
  );
  const meshes = plain.map(({ id, options: specs }, axis) => {
    // An option goes to the axes whose mesh has it. If none has, it goes to all, which refuse it.
    const own = Object.entries(options).filter(
      ([key]) => key in specs || plain.every((mesh) => !(key in mesh.options)),
    );
    const values = own.map(
      ([key, value]) =>
        [
          key,
          optionAlong(
            key,
            value,
            axis,
            coordinates.length,
            key in specs && specs[key].type === 'numbers',
          ),
        ] as const,
    );
    return chosenScheme(registry, 'mesh', 'mesh', { ...Object.fromEntries(values), id });
  });
  return { cells, meshes };
}

/** The coordinates of each probe. */
export function probeFormulas(given: EquationCase, names: Names): Expression[][] {
  return given.probes.map((probe, k) => {
    const parts = [probe].flat();
    checkLength(`probes.${k}`, parts, coordinatesOf(given).length);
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
