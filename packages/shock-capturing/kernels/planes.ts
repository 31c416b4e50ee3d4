// The planes of a row of faces or cells, as in src/cell-mesh.ts, and arithmetic on two at a time.
import { both, dot, get, minus, times } from '../../compressible/kernels/lanes';

export const NORMAL_X = 0;
export const NORMAL_Y = 1;
export const FACE_U = 2;
export const FACE_V = 3;
/** The length, times the radius in axisymmetric flow. */
export const AREA = 4;

export const CENTRE_X = 0;
export const CENTRE_Y = 1;
export const INVERSE_VOLUME = 2;

/** @inline */
export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** @inline */
export function half(a: v128): v128 {
  return times(both(0.5), a);
}

/** a·d − b·c: the cross product of (a, b) and (c, d). @inline */
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return minus(times(a, d), times(b, c));
}

/** @inline */
export function difference(to: usize, from: usize, plane: usize, index: i32): v128 {
  return minus(get(to, plane, index), get(from, plane, index));
}

/** @inline */
export function mean(first: usize, second: usize, plane: usize, index: i32): v128 {
  return half(f64x2.add(get(first, plane, index), get(second, plane, index)));
}

/** The speed of a face along its normal. @inline */
export function faceSpeed(face: usize, plane: usize): v128 {
  return dot(
    get(face, plane, NORMAL_X),
    get(face, plane, FACE_U),
    get(face, plane, NORMAL_Y),
    get(face, plane, FACE_V),
  );
}
