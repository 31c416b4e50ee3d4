// Viscous terms. A row of cells has the planes μ, u, v and T, and then the x and y of its centres.
//
// A gradient comes from the differences in two directions, with the same differences of x and y,
// so it is exact for a linear field on any grid.
import { both, dot, get, minus, PAIR, plus, put, times } from '../../compressible/kernels/lanes';
import { cross, difference, mean, NORMAL_X, NORMAL_Y, over } from './planes';

const VISCOSITY = 0;
const U = 1;
const V = 2;
const TEMPERATURE = 3;
const X = 4;
const Y = 5;

/** The central differences along a face, summed over its two cells. @inline */
function sideways(behind: usize, ahead: usize, step: usize, plane: usize, index: i32): v128 {
  return plus(
    difference(behind + step, behind - step, plane, index),
    difference(ahead + step, ahead - step, plane, index),
  );
}

/** Subtracts the viscous flux between two rows. A cell's neighbours along the face are `step` bytes away. */
export function subtractViscousFlux(
  flux: usize,
  behinds: usize,
  aheads: usize,
  step: usize,
  faces: usize,
  plane: usize,
  bytes: usize,
  dilatation: f64,
  conduction: f64,
  axisymmetric: bool,
): void {
  let at: usize = 0;
  do {
    const behind = behinds + at;
    const ahead = aheads + at;
    const throughX = difference(ahead, behind, plane, X);
    const throughY = difference(ahead, behind, plane, Y);
    const besideX = sideways(behind, ahead, step, plane, X);
    const besideY = sideways(behind, ahead, step, plane, Y);
    const inverseArea = over(both(1), cross(throughX, throughY, besideX, besideY));
    const throughU = difference(ahead, behind, plane, U);
    const besideU = sideways(behind, ahead, step, plane, U);
    const throughV = difference(ahead, behind, plane, V);
    const besideV = sideways(behind, ahead, step, plane, V);
    const throughT = difference(ahead, behind, plane, TEMPERATURE);
    const besideT = sideways(behind, ahead, step, plane, TEMPERATURE);
    const ux = times(inverseArea, cross(throughU, throughY, besideU, besideY));
    const uy = times(inverseArea, cross(throughX, throughU, besideX, besideU));
    const vx = times(inverseArea, cross(throughV, throughY, besideV, besideY));
    const vy = times(inverseArea, cross(throughX, throughV, besideX, besideV));
    const tx = times(inverseArea, cross(throughT, throughY, besideT, besideY));
    const ty = times(inverseArea, cross(throughX, throughT, besideX, besideT));

    const u = mean(behind, ahead, plane, U);
    const v = mean(behind, ahead, plane, V);
    let divergence = plus(ux, vy);
    if (axisymmetric) {
      // A face on the axis has no area, so any finite flux will do there.
      const radius = mean(behind, ahead, plane, Y);
      divergence = plus(divergence, v128.and(over(v, radius), f64x2.gt(radius, both(0))));
    }
    const bulk = times(both(dilatation), divergence);
    const shear = plus(uy, vx);
    const normalX = get(faces + at, plane, NORMAL_X);
    const normalY = get(faces + at, plane, NORMAL_Y);
    const forceX = dot(plus(plus(ux, ux), bulk), normalX, shear, normalY);
    const forceY = dot(shear, normalX, plus(plus(vy, vy), bulk), normalY);
    const heat = times(both(conduction), dot(tx, normalX, ty, normalY));
    const power = plus(dot(u, forceX, v, forceY), heat);
    const viscosity = mean(behind, ahead, plane, VISCOSITY);
    put(flux + at, plane, 1, minus(get(flux + at, plane, 1), times(viscosity, forceX)));
    put(flux + at, plane, 2, minus(get(flux + at, plane, 2), times(viscosity, forceY)));
    put(flux + at, plane, 3, minus(get(flux + at, plane, 3), times(viscosity, power)));
    at += PAIR;
  } while (at < bytes);
}

/** Subtracts τ_θθ/y from one plane: the rate of ρv. The next line of cells is `step` bytes on. */
export function subtractHoopStress(
  rate: usize,
  cells: usize,
  step: usize,
  plane: usize,
  bytes: usize,
  dilatation: f64,
): void {
  let at: usize = 0;
  do {
    const cell = cells + at;
    const alongX = difference(cell + step, cell - step, plane, X);
    const alongY = difference(cell + step, cell - step, plane, Y);
    const acrossX = difference(cell + 8, cell - 8, plane, X);
    const acrossY = difference(cell + 8, cell - 8, plane, Y);
    const alongU = difference(cell + step, cell - step, plane, U);
    const alongV = difference(cell + step, cell - step, plane, V);
    const acrossU = difference(cell + 8, cell - 8, plane, U);
    const acrossV = difference(cell + 8, cell - 8, plane, V);
    const spread = plus(
      cross(alongU, alongY, acrossU, acrossY),
      cross(alongX, alongV, acrossX, acrossV),
    );
    const inPlane = over(spread, cross(alongX, alongY, acrossX, acrossY));
    const inverseRadius = over(both(1), get(cell, plane, Y));
    const hoop = times(get(cell, plane, V), inverseRadius);
    const strain = dot(both(2 + dilatation), hoop, both(dilatation), inPlane);
    const stress = times(get(cell, plane, VISCOSITY), strain);
    v128.store(rate + at, minus(v128.load(rate + at), times(stress, inverseRadius)));
    at += PAIR;
  } while (at < bytes);
}
