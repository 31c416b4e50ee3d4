import { isNumerovError, NumerovError } from '@numerov/core';

/** Runs `work`, and renames the place of any error: the library's arguments become the case's keys. */
export function renamingPlaces<Result>(
  rename: (place: string | undefined) => string | undefined,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!isNumerovError(error) || error.code === 'invalid-file') throw error;
    const place = rename(error.place);
    throw place === undefined ? error : error.at(place);
  }
}

/** Runs `work` on the part of a case under `key`. */
export function within<Result>(key: string, work: () => Result): Result {
  return renamingPlaces((place) => (place === undefined ? key : `${key}.${place}`), work);
}

export function badKey(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place, cure });
}
