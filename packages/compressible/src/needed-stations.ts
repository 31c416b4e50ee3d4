// Which stations the rates of a block take, through the derivatives along ξ.
import type { GridAxis } from './axis.js';

/** Each list is in order, and holds the one before it. */
export interface NeededStations {
  readonly owned: Int32Array;
  /** Those whose fluxes are differenced. */
  readonly fluxes: Int32Array;
  /** Those whose sides must be imposed, since the fluxes take their values. */
  readonly imposed: Int32Array;
  /** Those whose grid must be placed, since a cut wall at the imposed ones takes their values. */
  readonly placed: Int32Array;
}

function widened({ central }: GridAxis, stations: Int32Array): Int32Array {
  const taken = new Set(stations);
  for (const station of stations) for (const { column } of central[station]) taken.add(column);
  return Int32Array.from(taken).sort();
}

export function neededStations(
  axis: GridAxis,
  isViscous: boolean,
  owned: Int32Array,
  margin = 0,
): NeededStations {
  const fluxes = widened(axis, owned);
  const imposed = isViscous ? widened(axis, fluxes) : fluxes;
  const near = new Set<number>();
  for (const station of imposed) for (let k = -margin; k <= margin; k++) near.add(station + k);
  const placed = Int32Array.from(axis.nodes.keys()).filter((station) => near.has(station));
  return { owned, fluxes, imposed, placed };
}

/** How far a rate reaches. A side may take one derivative more than the field, as a shock does for its slope. */
export function reachOf({ central }: GridAxis, isViscous: boolean, isPeriodic: boolean): number {
  const count = central.length;
  const offsetOf = (station: number, column: number): number =>
    isPeriodic
      ? column - station - count * Math.round((column - station) / count)
      : column - station;
  let reaches = central.map(() => ({ behind: 0, ahead: 0 }));
  for (let level = 0; level < (isViscous ? 3 : 2); level++) {
    const inner = reaches;
    reaches = central.map((row, station) => {
      let { behind, ahead } = inner[station];
      for (const { column } of row) {
        behind = Math.max(behind, inner[column].behind - offsetOf(station, column));
        ahead = Math.max(ahead, inner[column].ahead + offsetOf(station, column));
      }
      return { behind, ahead };
    });
  }
  return reaches.reduce((most, { behind, ahead }) => Math.max(most, behind, ahead), 0);
}
