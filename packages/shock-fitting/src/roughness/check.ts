// Refuses what a roughness cannot be combined with, before any flow is sought.
import { isNumerovError, NumerovError } from '@numerov/core';
import { checkForcing } from '../check-forcing.js';
import type { ForcedOptions } from '../forced-run.js';
import type { Probe } from '../probes.js';
import { shockLayer, type BodyFlow, type Cells } from '../shock-layer.js';
import { flowOf, scaledZones, SECOND_ZONES, type Zone } from '../zones.js';
import { isInFlow, solidOn, type PlacedRoughness } from './placed.js';
import type { Roughness } from './shapes.js';

/** In cells: the ends of a mesh, and the stations that are interpolated for a record, must be clear of the solid. */
const CLEARANCE = 6;
const MESH_KEYS: readonly unknown[] = ['cells', 'clustering'];

/** The places at which a run takes a whole line across the flow, with their keys. */
type Lines = readonly (readonly [place: string, along: number])[];

function badInput(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place, cure });
}

export function checkRoughness({ body, gas }: BodyFlow, { extent }: Roughness): void {
  if (gas.transport === undefined)
    throw badInput('roughness', 'needs a no-slip wall', 'Make the flow viscous.');
  if (!(extent[0] < extent[1]))
    throw badInput('roughness', `ends at ${extent[1]}, before it begins`, 'Swap its ends.');
  if (!(extent[0] > body.extent[0] && extent[1] < body.extent[1])) {
    const cure = `Keep it between ${body.extent.join(' and ')} along the surface.`;
    throw badInput('roughness', `lies from ${extent.join(' to ')}, which is off the body`, cure);
  }
}

/** The stretch around the roughness that must be kept clear on a mesh. It throws what that mesh would. */
function shadowOn(flow: BodyFlow, solid: Roughness, cells: Cells): readonly [number, number] {
  const { system, distances } = shockLayer(flow, cells);
  system.dispose();
  const first = distances.findIndex((along) => along > solid.extent[0]) - CLEARANCE;
  const last = distances.findLastIndex((along) => along < solid.extent[1]) + CLEARANCE;
  if (first >= 0 && last < distances.length) return [distances[first], distances[last]];
  const problem = `leave fewer than ${CLEARANCE} stations between the roughness and an end of the mesh`;
  throw badInput('cells', problem, 'Move that end away, or give more cells along.');
}

function checkZone(flow: BodyFlow, solid: Roughness, zone: Zone, lines: Lines): void {
  const own = flowOf(flow, zone);
  if (solidOn(own) === undefined) return;
  const [from, to] = shadowOn(own, solid, zone.cells);
  for (const [place, along] of lines) {
    if (along <= from || along >= to) continue;
    const cure = `Keep it outside ${from.toPrecision(6)} to ${to.toPrecision(6)}.`;
    throw badInput(place, 'is too near the roughness for a whole line of the flow', cure);
  }
}

function checkForced(flow: BodyFlow, solid: Roughness, options: ForcedOptions): void {
  const { forcing, zones = [], record } = options;
  for (const [k, each] of forcing.entries()) {
    if (each.type !== 'blowing-suction') continue;
    if (each.from < solid.extent[1] && each.to > solid.extent[0])
      throw badInput(`forcing.${k}`, 'lies under the roughness', 'Move the slot.');
  }
  const lines: Lines = [
    ...(record?.along ?? []).map((along, k) => [`record.along.${k}`, along] as const),
    ...zones.map(({ from = -Infinity }, k) => [`zones.${k}.from`, from] as const),
  ];
  for (const meshes of [zones, scaledZones(zones, SECOND_ZONES.scale) ?? []]) {
    for (const [k, zone] of meshes.entries()) {
      try {
        checkZone(flow, solid, zone, lines);
      } catch (error) {
        const isOfMesh = isNumerovError(error) && MESH_KEYS.includes(error.place);
        throw isOfMesh ? error.at(`zones.${k}.${error.place ?? ''}`) : error;
      }
    }
  }
}

/** `solid` need only be placed under a rough guess of the shock. */
export function checkPlaced(
  smooth: BodyFlow,
  solid: PlacedRoughness,
  cells: Cells,
  probes: readonly Probe[],
  forced: ForcedOptions | undefined,
): void {
  const flow = { ...smooth, solid };
  shadowOn(flow, solid, cells);
  for (const [k, { along, across = 0 }] of probes.entries()) {
    if (isInFlow(solid, along, Math.max(across, 1e-9) * solid.shockHeightAt(along))) continue;
    const cure = "Move it, or read the roughness's surface from the wall's values.";
    throw badInput(`probes.${k}`, 'is inside the roughness', cure);
  }
  if (forced === undefined) return;
  checkForced(flow, solid, forced);
  // The overlaps of zones are counted in cells, which the roughness has widened.
  checkForcing(flow, forced);
}
