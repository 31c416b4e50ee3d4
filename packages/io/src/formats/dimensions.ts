import type { Zone } from '../data-file.js';
import { fileError } from '../file-error.js';

function checkExtents(extents: readonly number[], file: string, line?: number): void {
  if (!extents.every((extent) => Number.isInteger(extent) && extent >= 1)) {
    throw fileError(
      file,
      line,
      `has the dimensions ${extents.join(' x ')}`,
      'They must be positive whole numbers.',
    );
  }
}

/** The refusal of a 3D field where a plane is needed. */
export function volumeError(extents: readonly number[], file: string, line?: number): Error {
  const problem = `holds a 3D field of ${extents.join(' x ')} points`;
  return fileError(file, line, problem, 'Save one plane of it.');
}

/** The shape of a zone with these extents, of which at most two may exceed 1. */
export function planeShape(
  extents: readonly number[],
  file: string,
  line?: number,
): [number, number] {
  checkExtents(extents, file, line);
  const [first = 1, second = 1, ...others] = extents.filter((extent) => extent > 1);
  if (others.length > 0) throw volumeError(extents, file, line);
  return [first, second];
}

/** The shape of a zone with three extents, and its depth if all of them exceed 1. */
export function zoneSize(
  extents: readonly number[],
  file: string,
  line: number,
): Pick<Zone, 'shape' | 'depth'> {
  checkExtents(extents, file, line);
  if (extents.includes(1)) return { shape: planeShape(extents, file, line) };
  return { shape: [extents[0], extents[1]], depth: extents[2] };
}
