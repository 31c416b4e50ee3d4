import { NumerovError } from '@numerov/core';

/** One quantity at every node of a grid, with the first index fastest. */
export interface NamedColumn {
  readonly name: string;
  readonly values: ArrayLike<number>;
}

/** Results on a structured, possibly curvilinear grid. */
export interface OutputField {
  /** The nodes along each of one to three indices. */
  readonly shape: readonly number[];
  /** Cartesian: x, then y and z where there are any. */
  readonly coordinates: readonly NamedColumn[];
  /** A node at which any of them is not finite is outside the domain. */
  readonly values: readonly NamedColumn[];
}

function invalid(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place: `field.${place}`, cure });
}

/** A name with spaces for the characters that XML or a line of text cannot hold. */
export function printable(name: string): string {
  return name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

function checkColumns(field: OutputField, nodes: number): void {
  const names = new Set<string>();
  for (const group of ['coordinates', 'values'] as const) {
    for (const [index, { name, values }] of field[group].entries()) {
      const place = `${group}[${index}]`;
      const shown = printable(name);
      if (shown.trim() === '') throw invalid(place, 'has no name', 'Give it one.');
      if (names.has(shown)) {
        throw invalid(place, `repeats the name "${shown}"`, 'Give each column its own.');
      }
      names.add(shown);
      if (values.length !== nodes) {
        throw invalid(
          place,
          `"${shown}" has ${values.length} values for ${field.shape.join(' x ')} nodes`,
          'Give one value at every node, with the first index fastest.',
        );
      }
    }
  }
}

function checkCoordinates({ shape, coordinates }: OutputField): void {
  if (coordinates.length < shape.length || coordinates.length > 3) {
    throw invalid(
      'coordinates',
      `has ${coordinates.length} columns for a ${shape.length}D grid`,
      'Give one for each dimension of space, and at most three.',
    );
  }
  for (const [index, { values }] of coordinates.entries()) {
    for (let node = 0; node < values.length; node++) {
      if (Number.isFinite(values[node])) continue;
      throw invalid(
        `coordinates[${index}]`,
        `is ${values[node]} at node ${node}`,
        'Give every node a position; mask a node by its values.',
      );
    }
  }
}

/** Throws unless the field is sound. */
export function checkField(field: OutputField): void {
  const { shape } = field;
  const isCount = (size: number): boolean => Number.isInteger(size) && size >= 1;
  if (shape.length < 1 || shape.length > 3 || !shape.every(isCount)) {
    throw invalid('shape', `is [${shape.join(', ')}]`, 'Give one to three positive whole numbers.');
  }
  checkCoordinates(field);
  checkColumns(
    field,
    shape.reduce((product, size) => product * size),
  );
}

/** 1 at each node outside the domain, and 0 at the others. */
export function maskOf(field: OutputField): Uint8Array {
  const mask = new Uint8Array(field.coordinates[0].values.length);
  for (const { values } of field.values) {
    for (let node = 0; node < mask.length; node++) {
      if (!Number.isFinite(values[node])) mask[node] = 1;
    }
  }
  return mask;
}

/** The nodes along each of three indices. */
export function extentsOf({ shape }: OutputField): readonly [number, number, number] {
  return [shape[0], shape.at(1) ?? 1, shape.at(2) ?? 1];
}
