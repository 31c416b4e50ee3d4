// What a steady flow says about its roughness, and the limits that it has passed.
import { MAX_CUT_REYNOLDS } from '@numerov/compressible/internal';
import { interpolationStencil } from '@numerov/mesh';
import { peakOf, type Companion } from '../estimate.js';
import { hasNose } from '../shock-layer.js';
import type { SteadyLayer } from '../steady-layer.js';
import { surfaceOf, type Surface } from '../surface.js';
import { interpolate } from '../transfer.js';
import type { BaseFlow } from '../zones.js';
import { isInFlow, type PlacedRoughness } from './placed.js';
import type { RoughWall, WallOutline } from './rough-wall.js';
import { separationsOf, withErrors, type Separation } from './separations.js';
import type { RoughStart } from './smooth-flow.js';

export interface RoughnessResult {
  /** The whole wall, with the roughness's steep parts, which the stations alone would miss. */
  readonly outline: WallOutline;
  readonly separations: readonly Separation[];
  readonly secondMeshSeparations?: readonly Separation[];
  /** The largest ρch/μ on the roughness, where h is a cell's length along its normal. */
  readonly cellReynolds: number;
  /** The largest Mach number of the smooth body's flow in the place of the roughness. */
  readonly displacedMach: number;
}

/** Above this `displacedMach`, a shock may form inside the grid. */
export const MOST_DISPLACED_MACH = 1;
/** This share of the way from the roughness to an end, its pressure should be below `MOST_REMNANT` of its peak. */
const [NEAR_END, MOST_REMNANT] = [0.75, 0.1];
/** The solid is sought at this many places along it, and in this many parts of each cell across. */
const [PLACES, PARTS] = [64, 16];

function displacedMachOf({ layer, state }: BaseFlow, solid: PlacedRoughness): number {
  const { system, distances, shares } = layer;
  const [from, to] = solid.extent;
  let largest = 0;
  for (let k = 1; k < PLACES; k++) {
    const along = from + ((to - from) * k) / PLACES;
    const station = interpolationStencil(distances, along, 1).start;
    const machs = shares.map((_, node) => {
      const { density, u, v, pressure } = system.nodeOf(state, station, node);
      return Math.hypot(u, v) / Math.sqrt((system.gas.gamma * pressure) / density);
    });
    const height = solid.shockHeightAt(along);
    for (let cell = 0; cell + 1 < shares.length; cell++) {
      for (let part = 0; part < 1; part += 1 / PARTS) {
        const between = (values: Float64Array): number =>
          values[cell] + part * (values[cell + 1] - values[cell]);
        if (!isInFlow(solid, along, between(shares) * height))
          largest = Math.max(largest, between(machs));
      }
    }
  }
  return largest;
}

function pressureAt({ distance, pressure }: Surface, along: number): number {
  return interpolate(interpolationStencil(distance, along, 2), (k) => pressure[k]);
}

/** Neither mesh can tell what lies beyond their ends. */
function endWarnings(rough: Surface, smooth: Surface, flow: RoughStart['flow']): string[] {
  const changeAt = (along: number): number => pressureAt(rough, along) - pressureAt(smooth, along);
  const peak = peakOf(rough.distance.map(changeAt));
  return ['inflow', 'outflow'].flatMap((name, k) => {
    const [foot, end] = [flow.solid.extent[k], flow.body.extent[k]];
    if (k === 0 && hasNose(flow)) return [];
    const remnant = Math.abs(changeAt(foot + NEAR_END * (end - foot))) / peak;
    if (!(remnant > MOST_REMNANT)) return [];
    const share = `${(100 * remnant).toFixed(0)}% of its largest change`;
    return `Near the ${name}, the roughness still changes the wall pressure by ${share}. No estimate counts the effect of that end: move it further away.`;
  });
}

function limitWarnings({ cellReynolds, displacedMach }: RoughnessResult): string[] {
  return [
    cellReynolds > MAX_CUT_REYNOLDS &&
      `The cell Reynolds number at the roughness is ${cellReynolds.toFixed(0)}. Above ${MAX_CUT_REYNOLDS}, a cut wall can be unstable. Give more cells or clustering, or a smaller wallSpacing.`,
    displacedMach > MOST_DISPLACED_MACH &&
      `The roughness reaches flow at Mach ${displacedMach.toFixed(2)}. Above ${MOST_DISPLACED_MACH}, it can make a shock inside the grid, which cannot be computed.`,
  ].filter((warning) => warning !== false);
}

function shapeWarnings(wall: RoughWall): string[] {
  return [
    !wall.isAttached &&
      "A part of the roughness does not touch the body. The wall's values and their errors leave it out.",
    !wall.isResolved &&
      'A gap or corner of the roughness holds too few nodes for a cubic, which lowers the order there.',
  ].filter((warning) => warning !== false);
}

function separationWarnings({ separations, secondMeshSeparations }: RoughnessResult): string[] {
  if (secondMeshSeparations === undefined) return [];
  return separations
    .filter(({ errorEstimate }) => errorEstimate === undefined)
    .map(
      ({ from }) =>
        `The separation at ${from.toPrecision(6)} is not on the second mesh. Give more cells.`,
    );
}

/** A flow that has `failed` gets only the warnings that may say why. */
export function reportRoughness(
  { flow, smooth }: RoughStart,
  { layer, state, status }: SteadyLayer,
  companion?: Companion,
): { readonly roughness?: RoughnessResult; readonly warnings: readonly string[] } {
  const wall = layer.roughWall;
  if (wall === undefined) return { warnings: [] };
  const surface = surfaceOf(layer, state);
  const outline = wall.outline(surface, state);
  const second = companion && outlineOfFlow(companion.steady);
  const others = second && separationsOf(second);
  const roughness = {
    outline,
    separations: withErrors(separationsOf(outline), others ?? [], companion?.factor ?? 1),
    ...(others && { secondMeshSeparations: others }),
    cellReynolds: wall.largestCellReynolds(state),
    displacedMach: displacedMachOf(smooth, flow.solid),
  };
  const warnings = [...limitWarnings(roughness), ...shapeWarnings(wall)];
  if (status !== 'failed') {
    const plain = surfaceOf(smooth.layer, smooth.state);
    warnings.push(...endWarnings(surface, plain, flow), ...separationWarnings(roughness));
  }
  return { roughness, warnings };
}

function outlineOfFlow({ layer, state }: BaseFlow): WallOutline | undefined {
  return layer.roughWall?.outline(surfaceOf(layer, state), state);
}
