import { flatPlate, type SimilarityFlow } from '@numerov/base-flow';
import { checkNumber } from '@numerov/core';
import type { PlatePoint } from './types.js';

let profile: SimilarityFlow | undefined;

/** u = f′, v = (ηf′ − f)/(2√x) and ω = f″/√x, with η = y/√x. As in the boundary-layer limit, ω is u_y alone. */
export function blasiusAt(x: number, y: number): PlatePoint {
  profile ??= flatPlate({ mach: 0, viscosity: { law: 'constant' } });
  const root = Math.sqrt(checkNumber('x', x, { above: 0 }));
  const eta = checkNumber('y', y, { min: 0 }) / root;
  const [u, shear, curvature] = profile.at(eta).u;
  // The profile does not carry f, but Blasius's equation 2f‴ + f·f″ = 0 gives it.
  const stream = shear === 0 ? eta - profile.displacementThickness : (-2 * curvature) / shear;
  return { u, v: (eta * u - stream) / (2 * root), vorticity: shear / root };
}
