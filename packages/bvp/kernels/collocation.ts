// Collocation at seven equally spaced points of each cell, for unknowns of any order.
//
// A cell's unknowns are the state Y₀ at its left node, and K: each unknown's highest derivative at the
// seven points. With W the integration matrix of the points and h the cell's width, an entry of the
// state that is d derivatives below the highest has the values
//
//     Y_c = Σ_{i<d} hⁱ·(Wⁱ1)·Y₀_{c+i} + hᵈ·Wᵈ·K.
//
// Newton's step for K is eliminated cell by cell, which leaves a two-point system for the nodes.
import { factorDense, solveDense } from '../../linalg/kernels/dense';
import { getInteger, getReal } from '../../wasm/kernels/complex';

const POINTS = 7;

/** The sizes of a problem, and the addresses of its tables. */
@unmanaged
class Layout {
  size!: i32;
  unknowns!: i32;
  /** For each entry of the state, its unknown and then its depth d. */
  entries!: usize;
  /** For d from 0: Wᵈ, 7 × 7, and then the 7 values of Wᵈ1. */
  powers!: usize;
  /** Takes a cell's matrix, and then its pivots. */
  scratch!: usize;
}

/** @inline */
function putReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + <usize>index * 8, value);
}

/** @inline */
function addReal(array: usize, index: i32, value: f64): void {
  putReal(array, index, getReal(array, index) + value);
}

/** @inline */
function skip(array: usize, count: i32): usize {
  return array + <usize>count * 8;
}

/** Row `point` of Wᵈ. @inline */
function powerRow(layout: Layout, depth: i32, point: i32): usize {
  return skip(layout.powers, (depth * (POINTS + 1) + point) * POINTS);
}

/** Entry `point` of Wᵈ1. @inline */
function taylorWeight(layout: Layout, depth: i32, point: i32): f64 {
  return getReal(powerRow(layout, depth, POINTS), point);
}

export function setLayout(
  address: usize,
  size: i32,
  unknowns: i32,
  entries: usize,
  powers: usize,
  scratch: usize,
): void {
  const layout = changetype<Layout>(address);
  layout.size = size;
  layout.unknowns = unknowns;
  layout.entries = entries;
  layout.powers = powers;
  layout.scratch = scratch;
}

/** Y_c − Y₀_c at one point. K is stored point by point, each with all unknowns. @inline */
function increment(
  layout: Layout,
  start: usize,
  highest: usize,
  width: f64,
  c: i32,
  point: i32,
): f64 {
  const unknown = getInteger(layout.entries, 2 * c);
  const depth = getInteger(layout.entries, 2 * c + 1);
  const weights = powerRow(layout, depth, point);
  let sum = 0.0;
  for (let l = 0; l < POINTS; l++)
    sum += getReal(weights, l) * getReal(highest, l * layout.unknowns + unknown);
  for (let i = depth - 1; i > 0; i--)
    sum = taylorWeight(layout, i, point) * getReal(start, c + i) + width * sum;
  return width * sum;
}

/** Writes the state at the seven points of each cell. */
export function pointStates(
  address: usize,
  target: usize,
  nodes: usize,
  states: usize,
  highest: usize,
  cells: i32,
): void {
  const layout = changetype<Layout>(address);
  const size = layout.size;
  for (let cell = 0; cell < cells; cell++) {
    const width = getReal(nodes, cell + 1) - getReal(nodes, cell);
    const start = skip(states, cell * size);
    const own = skip(highest, cell * POINTS * layout.unknowns);
    for (let point = 0; point < POINTS; point++) {
      for (let c = 0; c < size; c++) {
        putReal(
          target,
          (cell * POINTS + point) * size + c,
          getReal(start, c) + increment(layout, start, own, width, c, point),
        );
      }
    }
  }
}

/**
 * One row of the linearised δK − J·δY = F − K. `gains` holds right-hand sides, one after another: that
 * of each δY₀, and then the residual.
 */
function collocationRow(layout: Layout, gains: usize, row: i32, slopes: usize, width: f64): void {
  const unknowns = layout.unknowns;
  const count = POINTS * unknowns;
  const point = row / unknowns;
  const matrix = skip(layout.scratch, row * count);
  addReal(matrix, row, 1);
  for (let c = 0; c < layout.size; c++) {
    let factor = getReal(slopes, c);
    if (factor == 0) continue;
    const unknown = getInteger(layout.entries, 2 * c);
    const depth = getInteger(layout.entries, 2 * c + 1);
    for (let i = 0; i < depth; i++) {
      addReal(gains, (c + i) * count + row, factor * taylorWeight(layout, i, point));
      factor *= width;
    }
    const weights = powerRow(layout, depth, point);
    for (let l = 0; l < POINTS; l++)
      addReal(matrix, l * unknowns + unknown, -factor * getReal(weights, l));
  }
}

/** Where the equations have no value, K continues the other six points: its sixth difference is zero. */
function extrapolationRow(layout: Layout, gains: usize, row: i32, highest: usize): void {
  const unknowns = layout.unknowns;
  const count = POINTS * unknowns;
  let weight = 1.0;
  for (let l = 0; l < POINTS; l++) {
    const column = l * unknowns + (row % unknowns);
    putReal(layout.scratch, row * count + column, weight);
    addReal(gains, layout.size * count + row, -weight * getReal(highest, column));
    weight *= <f64>(l - 6) / <f64>(l + 1);
  }
}

/** @inline */
function clear(array: usize, count: i32): void {
  for (let i = 0; i < count; i++) putReal(array, i, 0);
}

/**
 * Solves one cell for δK = gains·(δY₀, 1). `values` holds, for each point, F and then its Jacobian.
 * `skipped` is a point at which they are not used, or −1. Returns false if the cell is singular.
 */
function eliminateCell(
  layout: Layout,
  gains: usize,
  values: usize,
  highest: usize,
  width: f64,
  skipped: i32,
): bool {
  const size = layout.size;
  const unknowns = layout.unknowns;
  const count = POINTS * unknowns;
  clear(layout.scratch, count * count);
  clear(gains, (size + 1) * count);
  for (let point = 0; point < POINTS; point++) {
    const own = skip(values, point * unknowns * (size + 1));
    for (let unknown = 0; unknown < unknowns; unknown++) {
      const row = point * unknowns + unknown;
      if (point == skipped) {
        extrapolationRow(layout, gains, row, highest);
        continue;
      }
      putReal(gains, size * count + row, getReal(own, unknown) - getReal(highest, row));
      collocationRow(layout, gains, row, skip(own, unknowns + unknown * size), width);
    }
  }
  const pivots = skip(layout.scratch, count * count);
  if (factorDense<f64>(layout.scratch, pivots, count) != 0) return false;
  for (let column = 0; column <= size; column++)
    solveDense<f64>(layout.scratch, pivots, count, skip(gains, column * count));
  return true;
}

/** hᵈ·(Wᵈ·δK) at the cell's right end, for entry c of the state. @inline */
function endChange(layout: Layout, change: usize, width: f64, c: i32): f64 {
  const unknown = getInteger(layout.entries, 2 * c);
  const depth = getInteger(layout.entries, 2 * c + 1);
  const weights = powerRow(layout, depth, POINTS - 1);
  let sum = 0.0;
  for (let l = 0; l < POINTS; l++)
    sum += getReal(weights, l) * getReal(change, l * layout.unknowns + unknown);
  for (let i = 0; i < depth; i++) sum *= width;
  return sum;
}

/** Writes the block [−P, I] and the right side of δY₁ − P·δY₀ = (state at the last point) − Y₁. */
function continuityRows(
  layout: Layout,
  block: usize,
  right: usize,
  gains: usize,
  start: usize,
  highest: usize,
  width: f64,
): void {
  const size = layout.size;
  const count = POINTS * layout.unknowns;
  for (let c = 0; c < size; c++) {
    const row = skip(block, c * 2 * size);
    for (let k = 0; k < size; k++) {
      putReal(row, k, -endChange(layout, skip(gains, k * count), width, c));
      putReal(row, size + k, k == c ? 1 : 0);
    }
    let factor = 1.0;
    for (let i = 0; i < getInteger(layout.entries, 2 * c + 1); i++) {
      addReal(row, c + i, -factor * taylorWeight(layout, i, POINTS - 1));
      factor *= width;
    }
    const gap =
      getReal(start, c) -
      getReal(start, size + c) +
      increment(layout, start, highest, width, c, POINTS - 1);
    putReal(right, c, gap + endChange(layout, skip(gains, size * count), width, c));
  }
}

/**
 * Condenses `cells` cells. `skipsFirst` and `skipsLast`
 * mark singular ends. Returns 0, or 1 + a cell that is singular.
 */
export function condense(
  address: usize,
  blocks: usize,
  rights: usize,
  gains: usize,
  values: usize,
  nodes: usize,
  states: usize,
  highest: usize,
  cells: i32,
  skipsFirst: bool,
  skipsLast: bool,
): i32 {
  const layout = changetype<Layout>(address);
  const size = layout.size;
  const count = POINTS * layout.unknowns;
  for (let cell = 0; cell < cells; cell++) {
    const width = getReal(nodes, cell + 1) - getReal(nodes, cell);
    const own = skip(highest, cell * count);
    const ownGains = skip(gains, cell * (size + 1) * count);
    const skipped = skipsFirst && cell == 0 ? 0 : skipsLast && cell == cells - 1 ? POINTS - 1 : -1;
    if (
      !eliminateCell(layout, ownGains, skip(values, cell * count * (size + 1)), own, width, skipped)
    )
      return cell + 1;
    continuityRows(
      layout,
      skip(blocks, cell * 2 * size * size),
      skip(rights, cell * size),
      ownGains,
      skip(states, cell * size),
      own,
      width,
    );
  }
  return 0;
}

/** Writes δK of every cell, from the step δY at the nodes. */
export function expand(address: usize, target: usize, gains: usize, step: usize, cells: i32): void {
  const layout = changetype<Layout>(address);
  const size = layout.size;
  const count = POINTS * layout.unknowns;
  for (let cell = 0; cell < cells; cell++) {
    const own = skip(gains, cell * (size + 1) * count);
    for (let row = 0; row < count; row++) {
      let sum = getReal(own, size * count + row);
      for (let c = 0; c < size; c++)
        sum += getReal(own, c * count + row) * getReal(step, cell * size + c);
      putReal(target, cell * count + row, sum);
    }
  }
}
