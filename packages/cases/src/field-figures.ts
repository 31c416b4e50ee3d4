// The figures and the files of a listed field.
import type { OutputField } from '@numerov/io';
import type { ContourFigure, Figure } from '@numerov/plot';
import { isPolar } from './equation/domain.js';
import type { ListedField } from './listing.js';
import { brief } from './text-table.js';

/** Polar coordinates become x and y, and stay as values. */
export function outputField({ shape, solution }: ListedField): OutputField {
  const columns = Object.entries(solution).map(([name, values]) => ({
    name,
    values: Float64Array.from(values, (value) => value ?? NaN),
  }));
  const [coordinates, values] = [columns.slice(0, shape.length), columns.slice(shape.length)];
  if (!isPolar(coordinates.map(({ name }) => name))) return { shape, coordinates, values };
  const [radius, angle] = coordinates.map((column) => column.values);
  const unused = (name: string): string =>
    Object.hasOwn(solution, name) ? `${name} coordinate` : name;
  return {
    shape,
    coordinates: [
      { name: unused('x'), values: radius.map((r, node) => r * Math.cos(angle[node])) },
      { name: unused('y'), values: radius.map((r, node) => r * Math.sin(angle[node])) },
    ],
    values: [...coordinates, ...values],
  };
}

/** The middle plane across an axis of a 3D field. */
function midPlane(
  { shape, coordinates, values }: OutputField,
  axis: number,
): OutputField & { readonly where: string } {
  const stride = shape.slice(0, axis).reduce((product, count) => product * count, 1);
  const middle = shape[axis] >> 1;
  const cut = ({
    name,
    values: all,
  }: OutputField['values'][number]): OutputField['values'][number] => ({
    name,
    values: Float64Array.from(all).filter(
      (_, node) => Math.floor(node / stride) % shape[axis] === middle,
    ),
  });
  return {
    shape: shape.toSpliced(axis, 1),
    coordinates: coordinates.toSpliced(axis, 1).map(cut),
    values: values.map(cut),
    where: ` at ${coordinates[axis].name} = ${brief(coordinates[axis].values[middle * stride], 4)}`,
  };
}

/** For each of the named values: a curve in 1D, contours in 2D, and those of three planes in 3D. */
export function fieldFigures(
  field: OutputField,
  names: readonly string[],
  suffix = '',
): (Figure | ContourFigure)[] {
  const planes =
    field.shape.length === 3
      ? [2, 1, 0].map((axis) => midPlane(field, axis))
      : [{ ...field, where: '' }];
  return planes.flatMap(({ shape, coordinates: [x, y], values, where }) =>
    values
      .filter(({ name }) => names.includes(name))
      .map(({ name, values: column }): Figure | ContourFigure => {
        const title = `${name}${where}${suffix}`;
        if (shape.length === 1) {
          const points = Array.from(column, (value, node) => [x.values[node], value] as const);
          return { title, x: { label: x.name }, y: { label: name }, series: [{ name, points }] };
        }
        const grid = {
          label: name,
          shape: [shape[0], shape[1]] as const,
          x: x.values,
          y: y.values,
          values: column,
        };
        return { title, x: { label: x.name }, y: { label: y.name }, field: grid };
      }),
  );
}

/** The sizes of successive iterations, on a log scale. Empty if there are too few. */
export function historyFigures(
  title: string,
  label: string,
  sizes: readonly number[],
  first = 0,
): Figure[] {
  const points = sizes.map((size, k) => [first + k, size] as const).filter(([, size]) => size > 0);
  if (points.length < 2) return [];
  return [
    {
      title,
      x: { label: 'iteration' },
      y: { label, scale: 'log' },
      series: [{ name: label, style: 'marked-line', points }],
    },
  ];
}
