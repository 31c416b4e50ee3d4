// A field as formatted Plot3D: one block, whose dimensions are as many as its coordinates.
import { NumerovError } from '@numerov/core';
import { checkField, extentsOf, maskOf, printable } from './output-field.js';
import type { OutputField } from './output-field.js';
import { TextBytes } from './text-bytes.js';

const NUMBERS_PER_LINE = 4;

/** The contents of the three files, usually named .xyz, .f and .nam. */
export interface Plot3dFiles {
  readonly grid: Uint8Array;
  readonly functions: Uint8Array;
  /** The name of each function, one on a line. */
  readonly names: string;
}

function formatBlock(header: readonly number[], columns: readonly ArrayLike<number>[]): Uint8Array {
  const text = new TextBytes();
  text.write(`1\n${header.join(' ')}\n`);
  for (const values of columns) {
    for (let node = 0; node < values.length; node++) {
      const endsLine = (node + 1) % NUMBERS_PER_LINE === 0 || node + 1 === values.length;
      text.write(`${Number.isFinite(values[node]) ? values[node] : 0}${endsLine ? '\n' : ' '}`);
    }
  }
  return text.finish();
}

/** The format has no NaN, so a masked field has 0 in its place, and its grid has an `iblank` array. */
export function formatPlot3d(field: OutputField): Plot3dFiles {
  checkField(field);
  if (field.coordinates.length < 2) {
    throw new NumerovError('invalid-input', 'has one column', {
      place: 'field.coordinates',
      cure: 'Plot3D needs two or three.',
    });
  }
  const extents = extentsOf(field).slice(0, field.coordinates.length);
  const mask = maskOf(field);
  const blanking = mask.includes(1) ? [mask.map((isMasked) => 1 - isMasked)] : [];
  return {
    grid: formatBlock(extents, [...field.coordinates.map(({ values }) => values), ...blanking]),
    functions: formatBlock(
      [...extents, field.values.length],
      field.values.map(({ values }) => values),
    ),
    names: field.values.map(({ name }) => `${printable(name)}\n`).join(''),
  };
}
