// The spectra of a forced run, from its recorders and those of its second mesh.
import { worstStatus, type DisturbanceProfile, type Outcome } from '@numerov/core';
import { locateCell } from '@numerov/mesh';
import type { ForcedOptions } from './forced-run.js';
import type { Forcing } from './forcing.js';
import type { SecondRuns } from './response-error.js';
import type { Spectra, StationSpectrum } from './spectra.js';
import { transformsOf, type RecordOptions } from './transform.js';
import type { ZonedRun } from './zoned-run.js';
import { zoneAt } from './zones.js';

/** What is still to come may be as much again as the transform's last change. */
const SETTLING_FACTOR = 2;
/** Of an amplitude: the changes that deserve a warning, and that leave no digit. */
const [NOTABLE_CHANGE, MOST_CHANGE] = [0.02, 0.25];

const FORCED_QUANTITIES: Readonly<Record<Forcing['type'], string>> = {
  'fast-acoustic': "the free stream's p'/p",
  'slow-acoustic': "the free stream's p'/p",
  entropy: "the free stream's rho'/rho",
  vorticity: "the free stream's |u'|/U",
  'blowing-suction': "the slot's rho v over the free stream's rho U",
};

function sourceOf([forcing, ...others]: readonly Forcing[]): Pick<Spectra, 'source'> {
  if (others.length > 0) return {};
  const source = { quantity: FORCED_QUANTITIES[forcing.type], amplitude: forcing.amplitude };
  if (forcing.type !== 'blowing-suction') return { source };
  return { source: { ...source, along: (forcing.from + forcing.to) / 2 } };
}

/** The largest difference of two profiles' pressures, over the first one's largest. It is 1 if nothing has arrived. */
function changeOf({ pressure }: DisturbanceProfile, other: DisturbanceProfile): number {
  let [size, change] = [0, 0];
  for (let k = 0; k < pressure.length; k += 2) {
    size = Math.max(size, Math.hypot(pressure[k], pressure[k + 1]));
    change = Math.max(
      change,
      Math.hypot(pressure[k] - other.pressure[k], pressure[k + 1] - other.pressure[k + 1]),
    );
  }
  return size === 0 ? 1 : change / size;
}

function settlingOutcome(stations: readonly StationSpectrum[]): Outcome {
  const changes = stations.map(({ profile, variants }) => changeOf(profile, variants[0].profile));
  const worst = changes.reduce((most, change) => Math.max(most, change));
  if (worst <= NOTABLE_CHANGE) return { status: 'converged', warnings: [] };
  const { along, omega } = stations[changes.indexOf(worst)];
  const what = `The amplitude recorded at ${along.toPrecision(4)} for omega = ${omega.toPrecision(4)}`;
  return {
    status: worst <= MOST_CHANGE ? 'converged' : 'unresolved',
    warnings: [
      `${what} still changes by ${(100 * worst).toFixed(0)}% at the end of its run. Give a later end.`,
    ],
  };
}

/** `resolution` says whether the run could carry its forcing. */
export function gatherSpectra(
  record: RecordOptions,
  { forcing, time }: ForcedOptions,
  run: ZonedRun,
  second: SecondRuns | undefined,
  resolution: Outcome,
): Omit<Spectra, 'wallPressure'> {
  const omegas = transformsOf(record, forcing, time.end).map(({ omega }) => omega);
  const bases = run.zones.map(({ base }) => base);
  const stations = omegas.flatMap((omega, k) =>
    record.along.map((along, place): StationSpectrum => {
      const { distances } = bases[zoneAt(bases, along)].layer;
      const cell = locateCell(distances, along);
      const own = run.profiles[place];
      const variants = [{ profile: own.profile(2 * k + 1), factor: SETTLING_FACTOR }];
      for (const [j, other] of (second?.runs ?? []).entries())
        variants.push({
          profile: other.profiles[place].profile(2 * k),
          factor: j === 0 ? (second?.factor ?? 1) : 2,
        });
      return {
        along,
        omega,
        spacing: distances[cell + 1] - distances[cell],
        profile: own.profile(2 * k),
        variants,
      };
    }),
  );
  const settling = settlingOutcome(stations);
  return {
    status: worstStatus([resolution.status, settling.status]),
    warnings: [...resolution.warnings, ...settling.warnings],
    omega: omegas,
    ...sourceOf(forcing),
    stations,
  };
}
