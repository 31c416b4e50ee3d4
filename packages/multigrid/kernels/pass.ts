// What the passes of point and line smoothers share.
//
// Residuals are taken from `source` and corrections go to `x`: the two are the same for Gauss-Seidel, and `source`
// is a copy for Jacobi. `colours` has a bit for each parity class that is visited, at the place px + 2·py + 4·pz.
//
// The slices of the box, across its last axis that no line runs along, are grouped into `slabs`. A call visits a
// `share` of each of the slabs `from` to `to`. src/slabs.ts chooses these.

// Shares of a slab, beside 0 for all of it.
const ALL_BUT_LAST_SLICE = 1;
const LAST_SLICE = 2;

/** Index 0 is node 1 of the mesh, so it is odd. @inline */
export function hasColour(colours: i32, i: i32, j: i32, k: i32): bool {
  const place = (~i & 1) + 2 * (~j & 1) + 4 * (~k & 1);
  return ((colours >> place) & 1) != 0;
}

/** @inline */
export function visited(turn: i32, count: i32, backward: bool): i32 {
  return backward ? count - 1 - turn : turn;
}

/** @inline */
function slicesBefore(slices: i32, slabs: i32, slab: i32): i32 {
  return <i32>((<i64>slices * slab) / slabs);
}

/** The first slice of the share. @inline */
export function slabStart(slices: i32, slabs: i32, share: i32, slab: i32): i32 {
  if (share == LAST_SLICE) return slicesBefore(slices, slabs, slab + 1) - 1;
  return slicesBefore(slices, slabs, slab);
}

/** The slice after the share. @inline */
export function slabEnd(slices: i32, slabs: i32, share: i32, slab: i32): i32 {
  return slicesBefore(slices, slabs, slab + 1) - (share == ALL_BUT_LAST_SLICE ? 1 : 0);
}
