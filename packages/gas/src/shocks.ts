import { checkNumber, NumerovError } from '@numerov/core';
import { findBracketedRoot } from '@numerov/linalg';
import { integrateAdaptive } from '@numerov/time';
import { AIR_GAMMA, stagnationTemperatureRatio } from './perfect-gas.js';

/** Each is the value behind over the value ahead. */
export interface StateRatios {
  readonly pressureRatio: number;
  readonly densityRatio: number;
  readonly temperatureRatio: number;
}

/** The Rankine-Hugoniot relations, for the Mach number normal to the shock. */
export function normalShock(mach: number, gamma: number = AIR_GAMMA): StateRatios {
  const squared = checkNumber('mach', mach, { min: 1 }) ** 2;
  const pressureRatio = 1 + (2 * gamma * (squared - 1)) / (gamma + 1);
  const densityRatio = ((gamma + 1) * squared) / ((gamma - 1) * squared + 2);
  return { pressureRatio, densityRatio, temperatureRatio: pressureRatio / densityRatio };
}

/** The inviscid flow at the surface of a sharp cone. Ratios are to the free stream. */
export interface ConeSurface extends StateRatios {
  readonly mach: number;
  /** In degrees. */
  readonly shockAngle: number;
}

const DEGREE = Math.PI / 180;

/**
 * The cone behind a given shock, from the equation of Taylor & Maccoll 1933, with speeds over the
 * greatest possible one. The polar velocity is the independent variable, since it is 0 at the surface.
 */
function coneBehind(
  mach: number,
  gamma: number,
  shockAngle: number,
): { angle: number; speed: number; shock: StateRatios } {
  const shock = normalShock(Math.max(1, mach * Math.sin(shockAngle)), gamma);
  const speed = Math.sqrt(1 - 1 / stagnationTemperatureRatio(gamma, mach));
  const { final } = integrateAdaptive(
    {
      interval: [(-speed * Math.sin(shockAngle)) / shock.densityRatio, 0],
      initial: [shockAngle, speed * Math.cos(shockAngle)],
      rate(polar, [angle, radial], rate) {
        const soundSquared = ((gamma - 1) / 2) * (1 - radial ** 2 - polar ** 2);
        const turning = radial * polar ** 2 - soundSquared * (2 * radial + polar / Math.tan(angle));
        rate[0] = (soundSquared - polar ** 2) / turning;
        rate[1] = polar * rate[0];
      },
    },
    { relativeTolerance: 1e-13 },
  );
  return { angle: final[0], speed: final[1], shock };
}

/** The surface state of a cone of `halfAngle` degrees at zero incidence, behind its weak, attached shock. */
export function taylorMaccoll(
  mach: number,
  halfAngle: number,
  gamma: number = AIR_GAMMA,
): ConeSurface {
  checkNumber('mach', mach, { above: 1 });
  const wanted = checkNumber('halfAngle', halfAngle, { min: 1, below: 90 }) * DEGREE;
  const machAngle = Math.asin(1 / mach);
  const excess = (shockAngle: number): number =>
    (shockAngle === machAngle ? 0 : coneBehind(mach, gamma, shockAngle).angle) - wanted;

  // The cone widens with its shock up to a greatest angle, beyond which the shock detaches.
  let low = machAngle;
  let high = Math.max(machAngle, wanted);
  for (let previous = -wanted; previous < 0;) {
    low = previous === -wanted ? low : high;
    high += 0.5 * DEGREE;
    const current = high < 90 * DEGREE ? excess(high) : -Infinity;
    if (current < previous) {
      throw new NumerovError(
        'invalid-input',
        `${halfAngle} degrees detaches the shock at Mach ${mach}`,
        {
          place: 'halfAngle',
          cure: 'Give a more slender cone, or a higher Mach number.',
        },
      );
    }
    previous = current;
  }
  const shockAngle = findBracketedRoot(excess, [low, high], { tolerance: 1e-15 });
  const { speed, shock } = coneBehind(mach, gamma, shockAngle);
  const temperatureRatio = (1 - speed ** 2) * stagnationTemperatureRatio(gamma, mach);
  const pressureRatio =
    shock.pressureRatio * (temperatureRatio / shock.temperatureRatio) ** (gamma / (gamma - 1));
  return {
    mach: speed / Math.sqrt(((gamma - 1) / 2) * (1 - speed ** 2)),
    shockAngle: shockAngle / DEGREE,
    temperatureRatio,
    pressureRatio,
    densityRatio: pressureRatio / temperatureRatio,
  };
}
