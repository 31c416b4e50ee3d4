// A roughness in the grid of a shock layer: the stations that it draws in, and the wall that cuts the grid.
import type { CutWall } from '@numerov/compressible';
import { checkNumber, NumerovError } from '@numerov/core';
import { findBracketedRoot } from '@numerov/linalg';
import type { SurfacePoint } from '../bodies.js';
import type { Stretching } from '../fitted-shock.js';
import type { BodyFlow } from '../shock-layer.js';
import type { Roughness } from './shapes.js';

export interface PlacedRoughness extends Roughness {
  /** The shock's height without the roughness. Nodes are classed as flow or solid on that grid. */
  readonly shockHeightAt: (along: number) => number;
}

interface GridLine {
  readonly distance: number;
  readonly height: number;
  readonly foot: SurfacePoint;
}

export const DEFAULT_CLUSTERING = 0.6;
const MOST_CLUSTERING = 0.9;
/** Of its length: how far from each end of a roughness the cells stay about equal. */
const CORE = 0.1;
/** A cut wall is probed a little beyond the ends of ξ. */
const OVERHANG = 0.01;

/** The flow's roughness, unless its stretch of the body has no part of it. */
export function solidOn({ solid, body }: BodyFlow): PlacedRoughness | undefined {
  const [from, to] = body.extent;
  return solid && solid.extent[0] < to && solid.extent[1] > from ? solid : undefined;
}

/**
 * Of the stations, the share `clustering` has the density 1/√(w² + d²) at a distance d from each end of the
 * roughness, where the flow separates. The rest keep that of `plain`.
 * The image of a `mirrored` roughness keeps the grid smooth across the nose.
 */
export function clustered(
  plain: Stretching,
  { extent: [from, to] }: Roughness,
  mirrored: boolean,
  clustering = DEFAULT_CLUSTERING,
): { readonly along: Stretching; readonly crowding: (xi: number) => number } {
  checkNumber('clustering', clustering, { min: 0, max: MOST_CLUSTERING });
  const width = CORE * (to - from);
  const ends = mirrored ? [-to, -from, from, to] : [from, to];
  const sumOver = (term: (offset: number) => number, along: number): number =>
    ends.reduce((sum, end) => sum + term(along - end), 0);
  const drawnAt = (u: number): number => sumOver((d) => Math.asinh(d / width), plain(u)[0]);
  const first = drawnAt(0);
  const scale = clustering / (drawnAt(1) - first);
  const xiAt = (u: number): number => (1 - clustering) * u + scale * (drawnAt(u) - first);
  function stationAt(xi: number): { distance: number; slope: number; crowding: number } {
    const isEnd = xi === 0 || xi === 1;
    const u = isEnd ? xi : findBracketedRoot((at) => xiAt(at) - xi, [-OVERHANG, 1 + OVERHANG]);
    const [distance, slope] = plain(u);
    const density = sumOver((d) => 1 / Math.hypot(width, d), distance);
    return { distance, slope, crowding: 1 - clustering + scale * density * slope };
  }
  return {
    along(xi) {
      const { distance, slope, crowding } = stationAt(xi);
      return [distance, slope / crowding];
    },
    crowding: (xi) => stationAt(xi).crowding,
  };
}

export function isInFlow({ extent, levelSet }: Roughness, along: number, height: number): boolean {
  if (along <= extent[0] || along >= extent[1]) return true;
  const value = levelSet(along, height);
  if (!Number.isNaN(value)) return value > 0;
  const where = `${along.toPrecision(6)} along the surface and ${height.toPrecision(3)} above it`;
  throw new NumerovError('invalid-input', `has no value at ${where}`, {
    place: 'roughness',
    cure: 'Give a shape that is defined at every height between its ends.',
  });
}

export function cutWallOf(
  { body, wallTemperature = 'adiabatic' }: BodyFlow,
  solid: PlacedRoughness,
  along: Stretching,
  across: Stretching,
): CutWall {
  // Many points are asked for on each line, and finding a line takes a root or two.
  const lines = new Map<number, GridLine>();
  function lineAt(xi: number): GridLine {
    const known = lines.get(xi);
    if (known !== undefined) return known;
    const [distance] = along(xi);
    const line = { distance, height: solid.shockHeightAt(distance), foot: body.at(distance) };
    lines.set(xi, line);
    return line;
  }
  return {
    temperature: wallTemperature,
    inside(_x, _y, xi, eta) {
      const { distance, height } = lineAt(xi);
      return isInFlow(solid, distance, across(eta)[0] * height) ? 1 : -1;
    },
    reference(xi, eta) {
      const { foot, height } = lineAt(xi);
      const above = across(eta)[0] * height;
      return [
        foot.x - above * Math.sin(foot.inclination),
        foot.y + above * Math.cos(foot.inclination),
      ];
    },
  };
}
