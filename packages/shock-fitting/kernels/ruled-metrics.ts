// The metrics of the grid r = r_wall(ξ) + s(η)·H(ξ, t)·n, whose lines run along the wall's normals.
import {
  A_LENGTH,
  A_TIME,
  A_X,
  A_Y,
  B_LENGTH,
  B_TIME,
  B_X,
  B_Y,
  both,
  dot,
  get,
  GROWTH,
  INVERSE_RADIUS,
  JACOBIAN,
  PAIR,
  plus,
  put,
  times,
} from '../../compressible/kernels/lanes';

/**
 * One line. `stretching` has the planes of s and ds/dη. The wall has the tangent (nᵧ, −nₓ), the length
 * `arc` = dl/dξ and the curvature K, so a line of constant η has the length R = arc·(1 + K·s·H).
 * `radius` is the wall's, or negative where the planes of 1/y are to stay 0.
 */
export function ruledMetrics(
  metrics: usize,
  stretching: usize,
  plane: usize,
  normalX: f64,
  normalY: f64,
  arc: f64,
  curvature: f64,
  radius: f64,
  height: f64,
  slope: f64,
  speed: f64,
): void {
  let at: usize = 0;
  do {
    const line = metrics + at;
    const share = get(stretching + at, plane, 0);
    const spacing = get(stretching + at, plane, 1);
    const width = times(spacing, both(height));
    const bending = times(share, both(arc * curvature * height));
    const length = plus(both(arc), bending);
    const tilt = times(share, both(slope));
    const jacobian = f64x2.div(both(1), times(length, width));
    put(line, plane, A_X, times(width, both(normalY)));
    put(line, plane, A_Y, times(width, both(-normalX)));
    put(line, plane, A_TIME, both(0));
    put(line, plane, A_LENGTH, width);
    put(line, plane, B_X, dot(length, both(normalX), tilt, both(-normalY)));
    put(line, plane, B_Y, dot(length, both(normalY), tilt, both(normalX)));
    put(line, plane, B_TIME, times(times(share, length), both(-speed)));
    put(line, plane, B_LENGTH, f64x2.sqrt(dot(length, length, tilt, tilt)));
    put(line, plane, JACOBIAN, jacobian);
    const swelling = times(times(spacing, both(speed)), plus(length, bending));
    put(line, plane, GROWTH, times(jacobian, swelling));
    if (radius >= 0) {
      const y = plus(both(radius), times(share, both(height * normalY)));
      put(line, plane, INVERSE_RADIUS, f64x2.div(both(1), y));
    }
    at += PAIR;
  } while (at < plane);
}
