// What a simulation hands to a modal decomposition.
import type { DisturbanceProfile } from './data.js';
import type { Outcome } from './status.js';

/** The same disturbance, computed in another way. The error is at most `factor` times their difference. */
export interface DisturbanceVariant {
  readonly profile: DisturbanceProfile;
  readonly factor: number;
}

/** One frequency at one station, in SI units. */
export interface RecordedDisturbance {
  /** Along the surface. */
  readonly x: number;
  /** In Hz. */
  readonly frequency: number;
  readonly profile: DisturbanceProfile;
  /** Their errors add up. */
  readonly variants: readonly DisturbanceVariant[];
  /** Of the mesh's stations there. */
  readonly spacing: number;
}

/** What a receptivity coefficient is measured against. */
export interface DisturbanceSource {
  /** In words, such as "the free stream's p′/p". */
  readonly quantity: string;
  readonly amplitude: number;
  /** The free stream's, in Pa. */
  readonly pressure: number;
  /** The middle of a source on the wall. */
  readonly x?: number;
}

/** Its outcome is that of the run which made it. */
export interface Recording extends Outcome {
  readonly disturbances: readonly RecordedDisturbance[];
  /** There is none if several forcings act together. */
  readonly source?: DisturbanceSource;
}
