import {
  checkIncreasing,
  checkNumber,
  isNumerovError,
  NumerovError,
  type BoundaryLayer,
  type EdgeState,
  type FlowPoint,
  type LayerStation,
  type ProfileStation,
  type Viscosity,
} from '@numerov/core';
import { AIR_GAMMA } from '@numerov/gas';
import { interpolationStencil, locateCell } from '@numerov/mesh';
import { flowConditions, type BaseFlowOptions } from './conditions.js';
import {
  edgeState,
  gasConstantOf,
  lawAtEdge,
  viscosityWarnings,
  type DimensionalGas,
} from './dimensional.js';
import { fitProfile, type FittedProfile, type PointFunction } from './fitted-profile.js';
import { stateWarnings, thicknessWarnings } from './plausibility.js';
import { badTable, completeRows, edgeHeightOf, fromWall, type EdgeChoice } from './table-rows.js';
import { flowFromFits } from './tabulated-flow.js';

export interface TabulatedLayerOptions
  extends
    DimensionalGas,
    Omit<BaseFlowOptions, 'mach' | 'wall' | 'edgeTemperature' | 'stagnationTemperature'> {
  /** A function gives the height at each x. */
  readonly edge?: EdgeChoice | ((x: number) => number);
  /** The law over `referenceTemperature`, in place of `viscosity`, which is over each edge's. */
  readonly referenceLaw?: Viscosity;
  /** In Pa, for tables with neither pressure nor density. */
  readonly edgePressure?: number;
  /** The stations' `wallHeight` is the radius of a body of revolution. */
  readonly axisymmetric?: boolean;
}

interface FittedStation {
  readonly profile: FittedProfile;
  readonly top: FlowPoint;
  /** The profile's thickness over √x, which varies slowly along a wall. */
  readonly reducedThickness: number;
}

/** A station's share in the flow at some x. */
interface Share {
  readonly station: FittedStation;
  readonly weight: number;
}

const QUANTITIES = ['u', 'w', 'temperature', 'pressure'] as const;
const MOST_KEPT_STATIONS = 1000;

function mean(shares: readonly Share[], valueOf: (station: FittedStation) => number): number {
  return shares.reduce((sum, { station, weight }) => sum + weight * valueOf(station), 0);
}

/** The weighted sum of the profiles, each over its edge values and stretched to the given thickness. */
function blend(
  shares: readonly Share[],
  thickness: number,
  fitOf: (profile: FittedProfile) => PointFunction,
): PointFunction {
  const parts = shares.map(({ station: { profile, top }, weight }) => ({
    at: fitOf(profile),
    stretch: profile.thickness / thickness,
    weights: [top.u, top.u, top.temperature, top.pressure].map(([value]) => weight / value),
  }));
  return (y) => {
    const sums = QUANTITIES.map((): [number, number, number] => [0, 0, 0]);
    for (const { at, stretch, weights } of parts) {
      const point = at(stretch * y);
      for (let k = 0; k < QUANTITIES.length; k++) {
        const jet = point[QUANTITIES[k]];
        sums[k][0] += weights[k] * jet[0];
        sums[k][1] += weights[k] * stretch * jet[1];
        sums[k][2] += weights[k] * stretch * stretch * jet[2];
      }
    }
    return { u: sums[0], w: sums[1], temperature: sums[2], pressure: sums[3] };
  };
}

class TabulatedLayer implements BoundaryLayer {
  readonly extent: readonly [number, number];
  private readonly places: Float64Array;
  private readonly fitted = new Map<number, FittedStation>();
  /** The same x gives the same flow object, so that solvers can keep their meshes for it. */
  private readonly recent = new Map<number, LayerStation>();

  constructor(
    private readonly stations: readonly ProfileStation[],
    private readonly options: TabulatedLayerOptions,
  ) {
    this.places = Float64Array.from(stations, ({ x }) => x);
    checkIncreasing('the x of the stations', this.places, 1);
    this.extent = [this.places[0], this.places[stations.length - 1]];
  }

  at(x: number): LayerStation {
    const [first, last] = this.extent;
    // A position typed with six digits still means the station at an end.
    const inside = Math.max(first, Math.min(last, checkNumber('x', x, { above: 0 })));
    if (Math.abs(inside - x) > 1e-5 * x) {
      const cure =
        first === last ? `Give ${first}, or leave it out.` : `Give ${first} to ${last} m.`;
      throw new NumerovError('invalid-input', `${x} is outside the tabulated stations`, {
        place: 'x',
        cure,
      });
    }
    const station = this.recent.get(inside) ?? this.interpolate(inside);
    this.recent.delete(inside);
    this.recent.set(inside, station);
    if (this.recent.size > MOST_KEPT_STATIONS)
      this.recent.delete(this.recent.keys().next().value ?? inside);
    return station;
  }

  private fit(index: number): FittedStation {
    const { options } = this;
    const { gamma = AIR_GAMMA, edgePressure } = options;
    const gasConstant = gasConstantOf(options);
    const table = this.stations[index].table();
    const known = [table.temperature, table.density, table.pressure ?? edgePressure].filter(
      (values) => values !== undefined,
    );
    if (known.length < 2)
      throw badTable(
        'lacks two of temperature, pressure and density',
        'Add a column, or give edgePressure in Pa.',
      );
    const warnings = stateWarnings(table, gasConstant);
    const rows = fromWall(completeRows(table, gasConstant, edgePressure ?? NaN), warnings);
    const edge =
      typeof options.edge === 'function' ? options.edge(this.places[index]) : options.edge;
    const height = edgeHeightOf(rows, edge, (gamma * gasConstant) / (gamma - 1), warnings);
    const profile = fitProfile(rows, height, warnings);
    const top = profile.at(height);
    if (!(top.u[0] > 0 && profile.thickness > 0 && top.temperature[0] > 5)) {
      const state = `u = ${top.u[0].toPrecision(4)} and T = ${top.temperature[0].toPrecision(4)}`;
      throw badTable(
        `has ${state} at its edge, which is no boundary layer in SI units`,
        'Check its units and columns.',
      );
    }
    return { profile, top, reducedThickness: profile.thickness / Math.sqrt(this.places[index]) };
  }

  private station(index: number): FittedStation {
    try {
      const station = this.fitted.get(index) ?? this.fit(index);
      this.fitted.set(index, station);
      return station;
    } catch (error) {
      if (!isNumerovError(error) || error.place !== 'table' || this.stations.length === 1)
        throw error;
      throw badTable(`at x = ${this.places[index]} ${error.problem}`, error.cure ?? '');
    }
  }

  private shares(x: number, width: number): Share[] {
    const exact = this.places.indexOf(x);
    if (exact >= 0) return [{ station: this.station(exact), weight: 1 }];
    if (width === 1) {
      const cell = locateCell(this.places, x);
      const nearest = x - this.places[cell] < this.places[cell + 1] - x ? cell : cell + 1;
      return [{ station: this.station(nearest), weight: 1 }];
    }
    const { start, weights } = interpolationStencil(this.places, x, width);
    return Array.from(weights[0], (weight, k) => ({ station: this.station(start + k), weight }));
  }

  private edgeOf(shares: readonly Share[]): Omit<EdgeState, 'unitReynolds'> {
    const temperature = mean(shares, ({ top }) => top.temperature[0]);
    const density =
      mean(shares, ({ top }) => top.pressure[0]) / (gasConstantOf(this.options) * temperature);
    return { velocity: mean(shares, ({ top }) => top.u[0]), temperature, density };
  }

  /** Cubic in x between stations. An interpolant of one degree less is a variant, which shows its error. */
  private interpolate(x: number): LayerStation {
    const { options, places, stations } = this;
    const width = Math.min(4, stations.length);
    const shares = this.shares(x, width);
    const state = this.edgeOf(shares);
    const sound = Math.sqrt(
      (options.gamma ?? AIR_GAMMA) * gasConstantOf(options) * state.temperature,
    );
    const viscosity = options.referenceLaw
      ? lawAtEdge(options.referenceLaw, options, state.temperature)
      : options.viscosity;
    const conditions = flowConditions(
      { ...options, viscosity, mach: state.velocity / sound, edgeTemperature: state.temperature },
      true,
    );
    const edge = edgeState(conditions.gas, options, state);
    const reynolds = Math.sqrt(edge.unitReynolds * x);

    const thicknessOf = (parts: readonly Share[]): number =>
      (mean(parts, (station) => station.reducedThickness) * reynolds) / Math.sqrt(x);
    const thickness = thicknessOf(shares);
    const fits = [
      blend(shares, thickness, (profile) => profile.at),
      blend(shares, thickness, (profile) => profile.halves[0]),
      blend(shares, thickness, (profile) => profile.halves[1]),
    ];
    if (shares.length > 1) {
      const rougher = this.shares(x, width - 1);
      fits.push(blend(rougher, thicknessOf(rougher), (profile) => profile.at));
    }
    const height =
      thickness * mean(this.shares(x, 2), ({ profile }) => profile.height / profile.thickness);
    const warnings = [
      ...shares.flatMap(({ station }) => station.profile.warnings),
      ...viscosityWarnings(options),
      ...thicknessWarnings(thickness, conditions.mach),
    ];
    const noise = Math.max(...shares.map(({ station }) => station.profile.noise));
    const flow = flowFromFits(
      { ...conditions, geometry: 'boundary-layer' },
      { height, noise, warnings },
      fits,
    );

    const wall =
      stations.length > 1
        ? interpolationStencil(places, x, width, 1)
        : { start: 0, weights: [[1], [0]] };
    const [wallHeight, wallSlope] = wall.weights.map((weights) =>
      Array.from(weights).reduce(
        (sum, weight, k) => sum + weight * (stations[wall.start + k].wallHeight ?? 0),
        0,
      ),
    );
    const radius = options.axisymmetric === true && wallHeight > 0 ? wallHeight : undefined;
    return { flow, x, reynolds, edge, wallStretch: Math.hypot(1, wallSlope), radius };
  }
}

/**
 * A boundary layer from profiles in SI units, at increasing x. The Mach and Reynolds numbers come from
 * the data. Stations at x ≤ 0 are left out, since lengths are in √(νₑx/Uₑ).
 */
export function tabulatedLayer(
  stations: readonly ProfileStation[],
  options: TabulatedLayerOptions = {},
): BoundaryLayer {
  const downstream = stations.filter(({ x }) => !(x <= 0));
  if (downstream.length === 0)
    throw badTable('has no station at x > 0', 'Measure x from the leading edge, in metres.');
  return new TabulatedLayer(downstream, options);
}
