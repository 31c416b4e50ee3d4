import type { OutputField } from '@numerov/io';
import type { ContourFigure, Figure, Series } from '@numerov/plot';
import { LID_CAVITY, type PublishedValues } from './published.js';
import type { IncompressibleRecord } from './solve.js';

/** The shares of its strength at which a vortex is drawn. */
const MAIN_SHARES = [0.001, 0.03, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.96];
const EDDY_SHARES = [0.05, 0.4, 0.8];
/** Eddies weaker than this share of the primary vortex are too small to draw. */
const FAINTEST_DRAWN = 1e-6;
const CYLINDER_STREAMLINES = [0.002, 0.02, 0.1, 0.25, 0.5, 0.8, 1.2, 1.6, 2, 2.5, 3];

const rounded = (level: number): number => Number(level.toPrecision(2));

/** Values at equally spaced nodes from 0 to `end`. */
export function alongLine(values: readonly number[], end = 1): [number, number][] {
  return values.map((value, k) => [(end * k) / (values.length - 1), value]);
}

function cavityStreamlines({
  vortices = {},
}: IncompressibleRecord): Pick<ContourFigure, 'contours' | 'series'> {
  const all = Object.values(vortices);
  const drawn = all.filter(({ psi }) => Math.abs(psi) > FAINTEST_DRAWN * Math.abs(all[0].psi));
  const distinct = drawn.filter(
    ({ psi }, k) => k === 0 || Math.abs(psi / drawn[k - 1].psi - 1) > 0.2,
  );
  const contours = distinct.flatMap(({ psi }, k) =>
    (k === 0 ? MAIN_SHARES : EDDY_SHARES).map((share) => rounded(share * psi)),
  );
  return drawn.length === 0
    ? {}
    : { contours, series: [{ style: 'points', points: drawn.map(({ x, y }) => [x, y]) }] };
}

/** Round levels that grow by twos and fives, since vorticity is far larger at the walls than within. */
function vorticityLevels(values: ArrayLike<number>): number[] | undefined {
  const sizes = Float64Array.from(values, Math.abs).sort();
  const top = 10 ** Math.round(Math.log10(sizes[Math.floor(0.97 * sizes.length)]));
  return top > 0
    ? [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2].flatMap((share) => [-share * top, share * top])
    : undefined;
}

export function contourFigures(
  { shape, coordinates: [x, y], values }: OutputField,
  record: IncompressibleRecord,
): ContourFigure[] {
  const { wakeLength } = record;
  const view =
    wakeLength === undefined
      ? []
      : ([
          [-3, Math.max(5, wakeLength + 3)],
          [0, 3.5],
        ] as const);
  const figure = (
    name: string,
    title: string,
    keys: (column: ArrayLike<number>) => Partial<ContourFigure> = () => ({}),
  ): ContourFigure[] =>
    values
      .filter((column) => column.name === name)
      .map((column) => ({
        title,
        x: { label: 'x', domain: view.at(0) },
        y: { label: 'y', domain: view.at(1) },
        field: {
          label: name,
          shape: [shape[0], shape[1]],
          x: x.values,
          y: y.values,
          values: column.values,
        },
        ...keys(column.values),
      }));
  const wakeStreamlines = (psi: ArrayLike<number>): Partial<ContourFigure> => {
    const least = Float64Array.from(psi).reduce((a, b) => Math.min(a, b));
    return {
      contours: [
        ...(wakeLength ? EDDY_SHARES.map((share) => rounded(share * least)) : []),
        ...CYLINDER_STREAMLINES,
      ],
    };
  };
  return [
    ...figure('psi', 'Streamlines', (psi) => ({
      style: 'lines',
      ...(wakeLength === undefined ? cavityStreamlines(record) : wakeStreamlines(psi)),
    })),
    ...figure('vorticity', 'Vorticity', (column) => ({ contours: vorticityLevels(column) })),
    ...figure('temperature', 'Isotherms'),
    ...figure('pressure', wakeLength === undefined ? 'Pressure' : 'Pressure coefficient'),
  ];
}

export function profileFigures(
  record: IncompressibleRecord,
  published: readonly PublishedValues[],
): Figure[] {
  const {
    uCentreLine,
    vCentreLine,
    localNusselt,
    surfacePressure,
    surfaceVorticity,
    psiMin,
    reached,
  } = record;
  const [angle, end] = surfacePressure ? ['degrees from the rear', 180] : ['y', 1];
  const profiles =
    psiMin === undefined ? [] : LID_CAVITY.filter(({ reynolds }) => reynolds === reached);
  const marks = (name: string, points: readonly (readonly unknown[])[]): Series[] => {
    const known = points
      .map((point) => [Number(point[0]), Number(point[1])] as const)
      .filter((point) => point.every(Number.isFinite));
    return known.length > 0 ? [{ name, style: 'points', points: known }] : [];
  };
  const figure = (
    title: string,
    labels: readonly string[],
    values: readonly number[] | undefined,
    others: Series[] = [],
  ): Figure[] =>
    values
      ? [
          {
            title,
            x: { label: labels[0] },
            y: { label: labels[1] },
            series: [{ name: 'computed', points: alongLine(values, end) }, ...others],
          },
        ]
      : [];
  return [
    ...figure('Velocity on x = 1/2', ['y', 'u'], uCentreLine, [
      ...profiles.flatMap(({ source, y, u }) =>
        marks(
          source,
          y.map((at, k) => [at, u[k]]),
        ),
      ),
      ...published.flatMap(({ source, uMaxAt, uMax }) => marks(source, [[uMaxAt, uMax]])),
    ]),
    ...figure('Velocity on y = 1/2', ['x', 'v'], vCentreLine, [
      ...profiles.flatMap(({ source, x, v }) =>
        marks(
          source,
          x.map((at, k) => [at, v[k]]),
        ),
      ),
      ...published.flatMap(({ source, vMaxAt, vMax }) => marks(source, [[vMaxAt, vMax]])),
    ]),
    ...figure(
      'Surface pressure',
      [angle, 'pressure coefficient'],
      surfacePressure,
      published.flatMap(({ source, rearPressure, frontPressure }) =>
        marks(source, [
          [0, rearPressure],
          [180, frontPressure],
        ]),
      ),
    ),
    ...figure(
      'Surface vorticity',
      [angle, 'vorticity'],
      surfaceVorticity,
      published.flatMap(({ source, separationAngle }) => marks(source, [[separationAngle, 0]])),
    ),
    ...figure('Local Nusselt number', [angle, 'Nu'], localNusselt),
  ];
}
