// A banded matrix of 4 × 4 blocks in planes: for each diagonal, each column's four rows.
import { both, get, PAIR, plus, put, times } from '../../compressible/kernels/lanes';

/** target = matrix·vector. The vector's planes are `padded` bytes long, and start `reach` values early. */
export function multiplyLine(
  target: usize,
  matrix: usize,
  vector: usize,
  plane: usize,
  padded: usize,
  reach: i32,
): void {
  let at: usize = 0;
  do {
    let mass = both(0);
    let momentumX = both(0);
    let momentumY = both(0);
    let energy = both(0);
    let column = matrix + at;
    for (let diagonal = 0; diagonal <= 2 * reach; diagonal++) {
      for (let component = 0; component < 4; component++) {
        const value = get(vector + at + 8 * <usize>diagonal, padded, component);
        mass = plus(mass, times(value, get(column, plane, 0)));
        momentumX = plus(momentumX, times(value, get(column, plane, 1)));
        momentumY = plus(momentumY, times(value, get(column, plane, 2)));
        energy = plus(energy, times(value, get(column, plane, 3)));
        column += 4 * plane;
      }
    }
    put(target + at, plane, 0, mass);
    put(target + at, plane, 1, momentumX);
    put(target + at, plane, 2, momentumY);
    put(target + at, plane, 3, energy);
    at += PAIR;
  } while (at < plane);
}

/** Copies four planes into longer ones. */
export function copyPlanes(target: usize, padded: usize, source: usize, plane: usize): void {
  let at: usize = 0;
  do {
    for (let k = 0; k < 4; k++) put(target + at, padded, k, get(source + at, plane, k));
    at += PAIR;
  } while (at < plane);
}
