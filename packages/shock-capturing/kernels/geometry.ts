// Faces and cells from lines of vertices. A line has four planes: x, y and their rates.
import { both, dot, get, PAIR, minus, plus, put, times } from '../../compressible/kernels/lanes';
import {
  AREA,
  CENTRE_X,
  CENTRE_Y,
  cross,
  difference,
  FACE_U,
  FACE_V,
  half,
  INVERSE_VOLUME,
  mean,
  NORMAL_X,
  NORMAL_Y,
  over,
} from './planes';

/** Turns a line's places at rest about the origin, which is then at (x, y) and moves at (u, v). */
export function placeRigidly(
  line: usize,
  rest: usize,
  plane: usize,
  bytes: usize,
  cosine: f64,
  sine: f64,
  spin: f64,
  x: f64,
  y: f64,
  u: f64,
  v: f64,
): void {
  let at: usize = 0;
  do {
    const restX = get(rest + at, plane, 0);
    const restY = get(rest + at, plane, 1);
    const armX = dot(both(cosine), restX, both(-sine), restY);
    const armY = dot(both(sine), restX, both(cosine), restY);
    put(line + at, plane, 0, plus(both(x), armX));
    put(line + at, plane, 1, plus(both(y), armY));
    put(line + at, plane, 2, minus(both(u), times(both(spin), armY)));
    put(line + at, plane, 3, plus(both(v), times(both(spin), armX)));
    at += PAIR;
  } while (at < bytes);
}

/** The faces between two rows of vertices. A normal points to the right of the way from one to the other. */
export function measureFaces(
  faces: usize,
  from: usize,
  to: usize,
  plane: usize,
  bytes: usize,
  axisymmetric: bool,
): void {
  let at: usize = 0;
  do {
    const dx = difference(to + at, from + at, plane, 0);
    const dy = difference(to + at, from + at, plane, 1);
    const length = f64x2.sqrt(dot(dx, dx, dy, dy));
    const inverse = over(both(1), length);
    const radius = axisymmetric ? mean(to + at, from + at, plane, 1) : both(1);
    put(faces + at, plane, NORMAL_X, times(dy, inverse));
    put(faces + at, plane, NORMAL_Y, f64x2.neg(times(dx, inverse)));
    put(faces + at, plane, FACE_U, mean(to + at, from + at, plane, 2));
    put(faces + at, plane, FACE_V, mean(to + at, from + at, plane, 3));
    put(faces + at, plane, AREA, times(length, radius));
    at += PAIR;
  } while (at < bytes);
}

/** The cells between two lines. A centre is the mean of four vertices, and its y is the radius. */
export function measureCells(
  cells: usize,
  line: usize,
  next: usize,
  plane: usize,
  bytes: usize,
  axisymmetric: bool,
): void {
  let at: usize = 0;
  do {
    const lowLeft = line + at;
    const lowRight = next + at;
    const highLeft = lowLeft + 8;
    const highRight = lowRight + 8;
    const x = half(plus(mean(lowLeft, highRight, plane, 0), mean(lowRight, highLeft, plane, 0)));
    const y = half(plus(mean(lowLeft, highRight, plane, 1), mean(lowRight, highLeft, plane, 1)));
    const diagonals = cross(
      difference(highRight, lowLeft, plane, 0),
      difference(highRight, lowLeft, plane, 1),
      difference(highLeft, lowRight, plane, 0),
      difference(highLeft, lowRight, plane, 1),
    );
    const twiceVolume = axisymmetric ? times(diagonals, y) : diagonals;
    put(cells + at, plane, CENTRE_X, x);
    put(cells + at, plane, CENTRE_Y, y);
    put(cells + at, plane, INVERSE_VOLUME, over(both(2), twiceVolume));
    at += PAIR;
  } while (at < bytes);
}
