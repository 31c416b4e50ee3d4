// Prepares a table for fitting: its thermodynamic state, its wall and its edge.
import {
  checkIncreasing,
  checkLength,
  checkNumber,
  NumerovError,
  type ProfileTable,
} from '@numerov/core';

/** Each half of the rows must still determine a quintic. */
const LEAST_ROWS = 12;

/** A table with every quantity, and with y measured from the wall. */
export interface Rows {
  readonly y: Float64Array;
  readonly u: Float64Array;
  readonly w: Float64Array;
  readonly temperature: Float64Array;
  readonly pressure: Float64Array;
}

/** A height above the wall, or `auto` to find the top of the boundary layer. Default: the last row. */
export type EdgeChoice = number | 'auto';

export function mapRows(
  { y, u, w, temperature, pressure }: Rows,
  change: (values: Float64Array) => Float64Array,
): Rows {
  return {
    y: change(y),
    u: change(u),
    w: change(w),
    temperature: change(temperature),
    pressure: change(pressure),
  };
}

export function badTable(problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place: 'table', cure });
}

export function requireEnoughRows({ y }: { readonly y: ArrayLike<number> }): void {
  if (y.length < LEAST_ROWS)
    throw badTable(`has ${y.length} points up to the edge`, `Give at least ${LEAST_ROWS}.`);
}

/** Fills in the state by p = ρRT. With temperature or density alone, the pressure is `uniformPressure`. */
export function completeRows(
  table: ProfileTable,
  gasConstant: number,
  uniformPressure: number,
): Rows {
  requireEnoughRows(table);
  checkIncreasing('table.y', table.y);
  const column = (name: keyof ProfileTable, isPositive: boolean): Float64Array | undefined => {
    const values = table[name];
    if (values === undefined) return undefined;
    checkLength(`table.${name}`, values, table.y.length);
    return Float64Array.from(values, (value) =>
      checkNumber(`table.${name}`, value, isPositive ? { above: 0 } : {}),
    );
  };
  const y = Float64Array.from(table.y);
  const density = column('density', true);
  const given = column('temperature', true);
  const fromState = given && density?.map((value, i) => value * gasConstant * given[i]);
  const pressure = column('pressure', true) ?? fromState ?? y.map(() => uniformPressure);
  const temperature =
    given ?? pressure.map((value, i) => (density ? value / (gasConstant * density[i]) : 1));
  return {
    y,
    u: column('u', false) ?? y.map(() => NaN),
    w: column('w', false) ?? y.map(() => 0),
    temperature,
    pressure,
  };
}

/** Measures y from the wall. A table that starts above its wall is later extrapolated down to it. */
export function fromWall(rows: Rows, warnings: string[]): Rows {
  const { y, u } = rows;
  const gap = (u[0] * (y[1] - y[0])) / (u[1] - u[0]);
  const greatest = u.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let wall = y[0];
  if (Math.abs(u[0]) > 1e-6 * greatest && !(Math.abs(gap) < 0.05 * (y[1] - y[0]))) {
    if (!(gap > 0 && Math.abs(u[0]) < 0.5 * greatest)) {
      throw badTable(
        `starts at u = ${u[0]}, far from any wall`,
        'Give y as the distance from a wall at rest, and include the points near it.',
      );
    }
    wall = y[0] > gap / 2 && y[0] < 2 * gap ? 0 : y[0] - gap;
    warnings.push(
      `The profile has no wall point. It was extrapolated from y = ${y[0].toPrecision(3)} to a wall at y = ${wall.toPrecision(3)}.`,
    );
  }
  return { ...rows, y: y.map((height) => height - wall) };
}

/**
 * The top of a boundary layer that may lie under an entropy layer and a shock, across which the total
 * enthalpy is constant. It is 1.4 times the height from which that and the shear have settled.
 */
function settledHeight({ y, u, w, temperature }: Rows, specificHeat: number): number {
  const enthalpy = (i: number): number =>
    specificHeat * temperature[i] + (u[i] ** 2 + w[i] ** 2) / 2;
  const last = y.length - 1;
  let start = 1;
  for (let i = 1; i < last; i++) {
    const shear = (y[i] * (u[i + 1] - u[i - 1])) / (y[i + 1] - y[i - 1]);
    const isSettled =
      Math.abs(enthalpy(i) / enthalpy(last) - 1) < 2e-3 && Math.abs(shear) < 0.1 * Math.abs(u[i]);
    if (!isSettled) start = i + 1;
    else if (y[i] > 1.4 * y[start]) return y[i];
  }
  return y[last];
}

/** A pressure that varies by this share along one normal shows a shock. */
const SHOCK_PRESSURE_RISE = 0.25;

/** The height of the edge. `specificHeat` is cₚ in the table's units. */
export function edgeHeightOf(
  rows: Rows,
  edge: EdgeChoice | undefined,
  specificHeat: number,
  warnings: string[],
): number {
  const { y, pressure } = rows;
  const top = y[y.length - 1];
  if (edge === 'auto') return settledHeight(rows, specificHeat);
  if (edge !== undefined) return checkNumber('edge', edge, { above: 0, max: top });
  const jumps = pressure.some(
    (value, i) => i > 3 && Math.abs(Math.log(value / pressure[i - 4])) > SHOCK_PRESSURE_RISE,
  );
  if (jumps) {
    warnings.push(
      'The profile seems to cross a shock, so its edge was put just above the boundary layer. Set `edge` to choose it.',
    );
    return settledHeight(rows, specificHeat);
  }
  // Rows that only repeat the edge values would waste the mesh.
  const fields = [rows.u, rows.w, rows.temperature, pressure];
  const sizes = [rows.u, rows.u, rows.temperature, pressure].map((values) =>
    Math.abs(values[y.length - 1]),
  );
  const varying = y.findLastIndex((_, i) =>
    fields.some((values, k) => Math.abs(values[i] - values[y.length - 1]) > 1e-10 * sizes[k]),
  );
  return Math.min(top, Math.max(1.2 * y[Math.min(varying + 1, y.length - 1)], y[LEAST_ROWS - 1]));
}
