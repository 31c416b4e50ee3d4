import { fileError } from '../file-error.js';

/** The shape of a zone with these extents, of which at most two may exceed 1. */
export function planeShape(
  extents: readonly number[],
  file: string,
  line?: number,
): [number, number] {
  if (!extents.every((extent) => Number.isInteger(extent) && extent >= 1)) {
    throw fileError(
      file,
      line,
      `has the dimensions ${extents.join(' x ')}`,
      'They must be positive whole numbers.',
    );
  }
  const [first = 1, second = 1, ...others] = extents.filter((extent) => extent > 1);
  if (others.length > 0) {
    throw fileError(
      file,
      line,
      `holds a 3D field of ${extents.join(' x ')} points`,
      'Save one plane of it.',
    );
  }
  return [first, second];
}
