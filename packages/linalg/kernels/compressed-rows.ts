// Real matrices in compressed rows: products, and the incomplete factorisation ILU(0).
import { entry, setEntry } from './scalar';

/** Σ aₖ·x[columnₖ] over the stored entries from `first` up to `end`. @inline */
function sumOfTerms(columns: usize, values: usize, first: i32, end: i32, x: usize): f64 {
  let sum: f64 = 0;
  for (let k = first; k < end; k++) {
    sum += entry<f64>(values, k) * entry<f64>(x, entry<i32>(columns, k));
  }
  return sum;
}

/** y = A·x. */
export function multiplyRows(
  size: i32,
  starts: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let row = 0; row < size; row++) {
    const end = entry<i32>(starts, row + 1);
    setEntry<f64>(y, row, sumOfTerms(columns, values, entry<i32>(starts, row), end, x));
  }
}

/** y = |A|·|x|. */
export function multiplyMagnitudes(
  size: i32,
  starts: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let row = 0; row < size; row++) {
    const end = entry<i32>(starts, row + 1);
    let sum: f64 = 0;
    for (let k = entry<i32>(starts, row); k < end; k++) {
      sum += Math.abs(entry<f64>(values, k) * entry<f64>(x, entry<i32>(columns, k)));
    }
    setEntry<f64>(y, row, sum);
  }
}

/** A pivot below this share of its row's largest entry would swamp the preconditioner. */
const SMALLEST_PIVOT: f64 = 1e-12;

/**
 * ILU(0) in place, in the IKJ order (Saad 2003, section 10.3). `diagonals` locates each row's
 * diagonal entry, which ends as the pivot's reciprocal. `places` is `size` zeroed integers.
 */
export function factorIncomplete(
  size: i32,
  starts: usize,
  columns: usize,
  values: usize,
  diagonals: usize,
  places: usize,
): void {
  for (let row = 0; row < size; row++) {
    const first = entry<i32>(starts, row);
    const end = entry<i32>(starts, row + 1);
    const diagonal = entry<i32>(diagonals, row);
    let largest: f64 = 0;
    for (let k = first; k < end; k++) {
      setEntry<i32>(places, entry<i32>(columns, k), k);
      largest = Math.max(largest, Math.abs(entry<f64>(values, k)));
    }
    for (let k = first; k < diagonal; k++) {
      const above = entry<i32>(columns, k);
      const pivot = entry<i32>(diagonals, above);
      const multiplier = entry<f64>(values, k) * entry<f64>(values, pivot);
      setEntry<f64>(values, k, multiplier);
      for (let j = pivot + 1; j < entry<i32>(starts, above + 1); j++) {
        const place = entry<i32>(places, entry<i32>(columns, j));
        // A place before this row was left by an earlier one: the entry is fill, and is dropped.
        if (place < first) continue;
        const term = multiplier * entry<f64>(values, j);
        setEntry<f64>(values, place, entry<f64>(values, place) - term);
      }
    }
    const pivot = entry<f64>(values, diagonal);
    const isUsable = Math.abs(pivot) > SMALLEST_PIVOT * largest;
    setEntry<f64>(values, diagonal, 1 / (isUsable ? pivot : largest));
  }
}

/** y = U⁻¹·L⁻¹·x. */
export function solveIncomplete(
  size: i32,
  starts: usize,
  columns: usize,
  values: usize,
  diagonals: usize,
  x: usize,
  y: usize,
): void {
  for (let row = 0; row < size; row++) {
    const diagonal = entry<i32>(diagonals, row);
    const known = sumOfTerms(columns, values, entry<i32>(starts, row), diagonal, y);
    setEntry<f64>(y, row, entry<f64>(x, row) - known);
  }
  for (let row = size - 1; row >= 0; row--) {
    const diagonal = entry<i32>(diagonals, row);
    let rest = entry<f64>(y, row);
    // From the right, so that the unknown found last is needed last.
    for (let k = entry<i32>(starts, row + 1) - 1; k > diagonal; k--) {
      rest -= entry<f64>(values, k) * entry<f64>(y, entry<i32>(columns, k));
    }
    setEntry<f64>(y, row, rest * entry<f64>(values, diagonal));
  }
}
