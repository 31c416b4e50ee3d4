// From the units of a shock layer to SI.
import type { FlowGas } from '@numerov/compressible';
import { checkNumber, NumerovError } from '@numerov/core';
import {
  AIR_GAMMA,
  AIR_GAS_CONSTANT,
  AIR_SUTHERLAND_CONSTANT,
  AIR_VISCOSITY,
  sutherlandViscosity,
} from '@numerov/gas';

/** What a dimensionless flow needs to be one in metres and hertz. */
export interface PhysicalScales {
  /** The body's unit, in m. */
  readonly lengthUnit: number;
  /** The free stream's, in K. */
  readonly temperature: number;
  /** In J/(kg K). Default 287.05. */
  readonly gasConstant?: number;
  /** The free stream's, in Pa. Default: that which gives the Reynolds number with air's viscosity. */
  readonly pressure?: number;
}

/** The unit of length and the free stream, in SI. */
export interface Units {
  readonly length: number;
  readonly velocity: number;
  readonly temperature: number;
  readonly pressure: number;
  readonly viscosity: number;
  readonly gasConstant: number;
}

export function unitsOf(
  { mach, gamma = AIR_GAMMA, transport }: FlowGas,
  scales: PhysicalScales,
): Units {
  if (transport === undefined) {
    throw new NumerovError('invalid-input', 'is inviscid, so it has no boundary layer', {
      place: 'simulation',
      cure: 'Run it with a Reynolds number.',
    });
  }
  const positive = { above: 0, below: Infinity };
  const length = checkNumber('lengthUnit', scales.lengthUnit, positive);
  const temperature = checkNumber('temperature', scales.temperature, positive);
  const gasConstant = checkNumber('gasConstant', scales.gasConstant ?? AIR_GAS_CONSTANT, positive);
  const velocity = mach * Math.sqrt(gamma * gasConstant * temperature);
  const airLaw = sutherlandViscosity(AIR_SUTHERLAND_CONSTANT / AIR_VISCOSITY.temperature);
  const inAir = AIR_VISCOSITY.viscosity * airLaw(temperature / AIR_VISCOSITY.temperature)[0];
  // p = ρRT, and Re = ρUL/μ.
  const pressureOverViscosity =
    (transport.reynolds * gasConstant * temperature) / (velocity * length);
  const pressure = checkNumber(
    'pressure',
    scales.pressure ?? inAir * pressureOverViscosity,
    positive,
  );
  const viscosity = pressure / pressureOverViscosity;
  return { length, velocity, temperature, pressure, viscosity, gasConstant };
}
