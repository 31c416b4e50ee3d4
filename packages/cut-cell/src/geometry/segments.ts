// The parts of a straight line on which a level set is positive. Only signs and ratios of its values are used.

/** A level set along a line. */
export type Profile = (coordinate: number) => number;

export interface Segment {
  /** At a cut, the last coordinate that is still in the domain. */
  readonly from: number;
  readonly to: number;
  readonly isCut: readonly [boolean, boolean];
}

/** A dip is searched if its lowest sample is below this many times the rise to the next ones. */
export const DEEP_DIP = 8;
/** A dip that comes within this share of its rise to zero touches the wall. */
const TOUCH = 1e-9;
const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
const SEARCH_STEPS = 60;

/** By bisection on the sign, which takes kinks, jumps and NaN alike. */
function lastInside(profile: Profile, inside: number, outside: number): number {
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (profile(middle) > 0) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** A place where the profile is not above `floor`, if a golden-section search for its minimum meets one. */
function searchDip(profile: Profile, from: number, to: number, floor: number): number | undefined {
  let best = from + GOLDEN_SHARE * (to - from);
  let least = profile(best);
  for (let step = 0; step < SEARCH_STEPS && least > 0; step++) {
    const far = best - from > to - best ? from : to;
    const trial = best + GOLDEN_SHARE * (far - best);
    const value = profile(trial);
    if (value >= least) {
      if (trial < best) from = trial;
      else to = trial;
      continue;
    }
    if (trial < best) to = best;
    else from = best;
    [best, least] = [trial, value];
  }
  return least > floor ? undefined : best;
}

/** A place of the solid between the neighbours of a positive sample that is lower than they are. */
function solidAround(
  profile: Profile,
  samples: Float64Array,
  values: Float64Array,
  k: number,
): number | undefined {
  const before = Math.max(k - 1, 0);
  const after = Math.min(k + 1, samples.length - 1);
  const isLowest = (before === k || values[k] < values[before]) && values[k] <= values[after];
  if (!isLowest) return undefined;
  const rise = Math.max(values[before], values[after]) - values[k];
  if (!(values[k] < DEEP_DIP * rise)) return undefined;
  return searchDip(profile, samples[before], samples[after], TOUCH * rise);
}

/** The nodes, with each cell cut into equal parts. */
export function subdivided(nodes: Float64Array, parts: number): Float64Array {
  return Float64Array.from({ length: parts * (nodes.length - 1) + 1 }, (_, k) => {
    const [cell, part] = [Math.floor(k / parts), k % parts];
    return nodes[cell] + (part === 0 ? 0 : ((nodes[cell + 1] - nodes[cell]) * part) / parts);
  });
}

/** In increasing order. A solid that no sample meets is found if the samples dip towards it. */
export function findSegments(profile: Profile, samples: Float64Array): Segment[] {
  const values = samples.map((coordinate) => profile(coordinate));
  const segments: Segment[] = [];
  let [from, isCut] = [samples[0], false];
  let inside: number | undefined;
  let outside: number | undefined;
  const visitInside = (coordinate: number): void => {
    if (outside !== undefined) [from, isCut] = [lastInside(profile, coordinate, outside), true];
    inside = coordinate;
    outside = undefined;
  };
  const visitOutside = (coordinate: number): void => {
    if (inside !== undefined)
      segments.push({ from, to: lastInside(profile, inside, coordinate), isCut: [isCut, true] });
    inside = undefined;
    outside = coordinate;
  };
  for (let k = 0; k < samples.length; k++) {
    const solid = values[k] > 0 ? solidAround(profile, samples, values, k) : samples[k];
    if (solid === undefined || solid > samples[k]) visitInside(samples[k]);
    if (solid === undefined) continue;
    visitOutside(solid);
    if (solid < samples[k]) visitInside(samples[k]);
  }
  if (inside !== undefined) segments.push({ from, to: inside, isCut: [isCut, false] });
  return segments;
}
