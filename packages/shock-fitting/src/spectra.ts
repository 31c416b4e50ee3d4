// The Fourier amplitudes that a forced run records, and the same in SI units.
import type { FlowGas } from '@numerov/compressible';
import {
  NumerovError,
  type DisturbanceFields,
  type DisturbanceProfile,
  type DisturbanceSource,
  type DisturbanceVariant,
  type Outcome,
  type Recording,
} from '@numerov/core';
import { unitsOf, type PhysicalScales, type Units } from './physical-scales.js';

/** The disturbance along one normal, at fixed heights. `u` is along the wall. */
export interface StationSpectrum {
  readonly along: number;
  readonly omega: number;
  /** Of the stations there. */
  readonly spacing: number;
  readonly profile: DisturbanceProfile;
  /** The transform that ends sooner, and then that on the second mesh, if there is one. */
  readonly variants: readonly DisturbanceVariant[];
}

/**
 * Complex amplitudes of exp(−iωt), over the free stream's values. Those of a pulse are divided by
 * its spectrum, so they are the response to its `amplitude` times cos(ωt).
 */
export interface Spectra extends Outcome {
  readonly omega: readonly number[];
  /** For each ω, interleaved, at the response's `distance`. */
  readonly wallPressure: readonly Float64Array[];
  readonly stations: readonly StationSpectrum[];
  readonly source?: Pick<DisturbanceSource, 'quantity' | 'amplitude'> & { readonly along?: number };
}

export const NO_SECOND_MESH =
  "The simulation has no second mesh, so no estimate counts its mesh's error.";

function profileInSi(profile: DisturbanceProfile, units: Units): DisturbanceProfile {
  const scaled = (fields: DisturbanceFields, factor: number): DisturbanceFields => ({
    u: fields.u.map((value) => value * factor * units.velocity),
    v: fields.v.map((value) => value * factor * units.velocity),
    temperature: fields.temperature.map((value) => value * factor * units.temperature),
    pressure: fields.pressure.map((value) => value * factor * units.pressure),
  });
  return {
    y: profile.y.map((height) => height * units.length),
    ...scaled(profile, 1),
    xDerivative: profile.xDerivative && scaled(profile.xDerivative, 1 / units.length),
  };
}

/** What a forced run has recorded, in SI units, for `decomposeRecorded` and `followWave`. */
export function simulatedRecording(
  { gas, response }: { readonly gas: FlowGas; readonly response?: { readonly spectra?: Spectra } },
  scales: PhysicalScales,
): Recording {
  const units = unitsOf(gas, scales);
  if (response?.spectra === undefined) {
    throw new NumerovError('invalid-input', 'has recorded no disturbance', {
      place: 'simulation',
      cure: 'Give it forcing and record, and run it to its end.',
    });
  }
  const { status, warnings, stations, source } = response.spectra;
  return {
    status,
    warnings: stations[0].variants.length > 1 ? warnings : [...warnings, NO_SECOND_MESH],
    disturbances: stations.map(({ along, omega, spacing, profile, variants }) => ({
      x: along * units.length,
      frequency: (omega * units.velocity) / (2 * Math.PI * units.length),
      spacing: spacing * units.length,
      profile: profileInSi(profile, units),
      variants: variants.map((each) => ({ ...each, profile: profileInSi(each.profile, units) })),
    })),
    source: source && {
      quantity: source.quantity,
      amplitude: source.amplitude,
      pressure: units.pressure,
      x: source.along === undefined ? undefined : source.along * units.length,
    },
  };
}
