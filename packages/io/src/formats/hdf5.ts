// HDF5: numeric datasets of one shape become the columns of a zone, wherever they stand in the file.
import type { Dataset, Group } from 'h5wasm';
import type { Column, Zone } from '../data-file.js';
import { fileError } from '../file-error.js';
import { isNumerovError } from '@numerov/core';
import { planeShape } from './dimensions.js';

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
const MAX_VALUES = 3e8;
const MAX_DEPTH = 8;

interface NamedArray {
  readonly group: string;
  readonly name: string;
  readonly header: string;
  /** The fastest first, without those of length 1. */
  readonly extents: readonly number[];
  readonly values: Float64Array;
}

/** The signature may follow a user block, as in MATLAB's files. */
export function isHdf5(bytes: Uint8Array): boolean {
  return [0, 512, 1024, 2048].some((start) =>
    SIGNATURE.every((byte, i) => bytes[start + i] === byte),
  );
}

function readArray(dataset: Dataset, group: string, name: string, file: string): NamedArray[] {
  const extents = (dataset.shape ?? []).filter((extent) => extent > 1).reverse();
  // Types 0 and 1 are integers and floating-point numbers.
  if (extents.length === 0 || dataset.metadata.type > 1) return [];
  if (dataset.metadata.total_size > MAX_VALUES) {
    throw fileError(
      file,
      undefined,
      `has more than ${MAX_VALUES} values in ${dataset.path}`,
      'Save a part of it.',
    );
  }
  const unit = Object.entries(dataset.attrs).find(([key]) => /^units?$/i.test(key))?.[1].value;
  const stored = dataset.value as Float64Array | BigInt64Array;
  const values = stored instanceof Float64Array ? stored : Float64Array.from(stored, Number);
  return [
    { group, name, header: typeof unit === 'string' ? `${name} [${unit}]` : name, extents, values },
  ];
}

function readGroup(group: Group, file: string, depth: number): NamedArray[] {
  return group.keys().flatMap((name) => {
    const entry = group.get(name);
    if (entry === null) return [];
    if ('value' in entry) return readArray(entry, group.path, name, file);
    return 'keys' in entry && depth < MAX_DEPTH ? readGroup(entry, file, depth + 1) : [];
  });
}

function columnOf({ header }: NamedArray, values: Float64Array): Column {
  const index = values.findIndex((value) => !Number.isFinite(value));
  if (index < 0) return { header, values };
  return {
    header,
    values,
    fault: {
      line: undefined,
      text: String(values[index]),
      problem: `at index ${index} is not finite`,
    },
  };
}

/** A 1D array whose length is that of one side of the field is a coordinate along that side. */
function zoneOf(title: string, arrays: readonly NamedArray[], file: string): Zone {
  const largest = arrays.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  const shape = planeShape(largest.extents, file);
  const columns = arrays.flatMap((array) => {
    if (array.extents.join() === largest.extents.join()) return [columnOf(array, array.values)];
    const axis = array.extents.length === 1 ? shape.indexOf(array.extents[0]) : -1;
    const isRepeat = arrays.some((other) => other.name === array.name && other.extents.length > 1);
    if (axis < 0 || shape[1] === 1 || isRepeat) return [];
    if (shape[0] === shape[1]) {
      const fault = {
        line: undefined,
        text: array.name,
        problem: 'could run along either side of a square field; save it as a 2D array',
      };
      return [{ header: array.header, values: largest.values, fault }];
    }
    const spread = largest.values.map(
      (_, index) => array.values[axis === 0 ? index % shape[0] : Math.floor(index / shape[0])],
    );
    return [columnOf(array, spread)];
  });
  return { title, shape, columns };
}

let openings = 0;

export async function parseHdf5(bytes: Uint8Array, file: string): Promise<Zone[]> {
  const { File, ready } = await import('h5wasm');
  const library = await ready;
  library.activate_throwing_error_handler();
  // The library reads from its own file system in memory, so links to other files lead nowhere.
  const path = `/numerov-${++openings}.h5`;
  library.FS.writeFile(path, bytes, { canOwn: true } as object);
  let arrays: NamedArray[];
  try {
    const root = new File(path, 'r');
    try {
      arrays = readGroup(root, file, 0);
    } finally {
      root.close();
    }
  } catch (error) {
    if (isNumerovError(error)) throw error;
    throw fileError(
      file,
      undefined,
      'cannot be read as HDF5',
      'It may be cut short, or compressed by a filter other than gzip.',
    );
  } finally {
    library.FS.unlink(path);
  }
  if (arrays.length === 0)
    throw fileError(file, undefined, 'has no numeric arrays', 'Save each quantity as a dataset.');
  // Where names repeat, each group is a zone.
  if (new Set(arrays.map(({ name }) => name)).size === arrays.length)
    return [zoneOf('', arrays, file)];
  const groups = [...new Set(arrays.map(({ group }) => group))];
  return groups.map((title) =>
    zoneOf(
      title.slice(1),
      arrays.filter(({ group }) => group === title),
      file,
    ),
  );
}
