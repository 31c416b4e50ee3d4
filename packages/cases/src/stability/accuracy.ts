import type { Registry, Scheme } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { lstCompact6, type AccuracyOptions } from '@numerov/lst';
import { badKey, renamingPlaces } from '../places.js';
import { chosenScheme } from '../schemes.js';
import type { StabilityCase } from './schema.js';

type AccuracyKeys = Pick<StabilityCase, 'scheme' | 'mesh' | 'tolerance' | 'estimateError'>;

/** The library's options for the keys that every stability problem shares. */
export function accuracyOptions(
  keys: AccuracyKeys,
  registry: Registry,
): AccuracyOptions & { readonly scheme: Scheme<'stability'> } {
  const { tolerance, estimateError } = keys;
  const { cells, type, ...meshOptions } = keys.mesh ?? {};
  const scheme = chosenScheme(registry, 'stability', 'scheme', keys.scheme ?? lstCompact6.id);
  const stray = Object.keys(meshOptions).at(0);
  if (type === undefined && stray !== undefined) {
    throw badKey(`mesh.${stray}`, 'is not a known key', suggestName(stray, ['cells', 'type']));
  }
  const mesh =
    type === undefined
      ? undefined
      : chosenScheme(registry, 'mesh', 'mesh', { ...meshOptions, id: type });
  return { scheme, mesh, cells, tolerance, estimateError };
}

/** Runs a library call, whose `cells` is a case's `mesh.cells`. */
export function withMeshPlaces<Result>(work: () => Result): Result {
  return renamingPlaces((place) => (place === 'cells' ? 'mesh.cells' : place), work);
}
