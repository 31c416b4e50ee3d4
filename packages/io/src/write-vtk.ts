// VTK's XML structured grid, with its arrays appended as raw little-endian bytes.
import { NumerovError } from '@numerov/core';
import { checkField, extentsOf, maskOf, printable } from './output-field.js';
import type { NamedColumn, OutputField } from './output-field.js';

/** The array by which VTK blanks nodes and cells, and its flags in `vtkDataSetAttributes`. */
const GHOST_ARRAY = 'vtkGhostType';
const HIDDEN_POINT = 2;
const HIDDEN_CELL = 32;
/** Each array's bytes follow their count, a UInt64. */
const COUNT_BYTES = 8;

interface DataArray {
  readonly name: string;
  readonly type: 'Float64' | 'UInt8';
  readonly components: number;
  readonly byteLength: number;
  readonly write: (target: DataView) => void;
}

function xmlText(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Interleaves `columns`. Components beyond them stay 0. */
function floatArray(name: string, columns: readonly NamedColumn[], components: number): DataArray {
  const write = (target: DataView): void => {
    for (const [component, { values }] of columns.entries()) {
      for (let node = 0; node < values.length; node++) {
        // VTK leaves NaN out of a colour range, but not infinity.
        const value = Number.isFinite(values[node]) ? values[node] : NaN;
        target.setFloat64(8 * (components * node + component), value, true);
      }
    }
  };
  const byteLength = 8 * components * columns[0].values.length;
  return { name, type: 'Float64', components, byteLength, write };
}

function ghostArray(mask: Uint8Array, flag: number): DataArray {
  const write = (target: DataView): void => {
    for (let index = 0; index < mask.length; index++) target.setUint8(index, flag * mask[index]);
  };
  return { name: GHOST_ARRAY, type: 'UInt8', components: 1, byteLength: mask.length, write };
}

/** 1 for each cell that has a masked corner. */
function cellMaskOf(mask: Uint8Array, extents: readonly number[]): Uint8Array {
  const [ni, nj] = extents;
  const strides = [1, ni, ni * nj].filter((_, axis) => extents[axis] > 1);
  let corners = [0];
  for (const stride of strides) corners = corners.flatMap((corner) => [corner, corner + stride]);
  const [cellsI, cellsJ, cellsK] = extents.map((size) => Math.max(size - 1, 1));
  const cells = new Uint8Array(cellsI * cellsJ * cellsK);
  let cell = 0;
  for (let k = 0; k < cellsK; k++) {
    for (let j = 0; j < cellsJ; j++) {
      for (let i = 0; i < cellsI; i++, cell++) {
        for (const corner of corners) cells[cell] |= mask[i + ni * (j + nj * k) + corner];
      }
    }
  }
  return cells;
}

type Sections = Readonly<Record<'PointData' | 'CellData' | 'Points', readonly DataArray[]>>;

function sectionsOf(field: OutputField): Sections {
  const mask = maskOf(field);
  const PointData = field.values.map((column) => floatArray(column.name, [column], 1));
  const CellData: DataArray[] = [];
  if (mask.includes(1)) {
    PointData.push(ghostArray(mask, HIDDEN_POINT));
    CellData.push(ghostArray(cellMaskOf(mask, extentsOf(field)), HIDDEN_CELL));
  }
  return { PointData, CellData, Points: [floatArray('Points', field.coordinates, 3)] };
}

/** The XML up to the underscore after which the bytes start. */
function headerOf(field: OutputField, sections: Sections): string {
  const extent = extentsOf(field)
    .map((size) => `0 ${size - 1}`)
    .join(' ');
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="StructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    `<StructuredGrid WholeExtent="${extent}">`,
    `<Piece Extent="${extent}">`,
  ];
  let offset = 0;
  for (const [tag, arrays] of Object.entries(sections)) {
    const shownFirst = tag === 'PointData' ? field.values.at(0) : undefined;
    lines.push(`<${tag}${shownFirst ? ` Scalars="${xmlText(shownFirst.name)}"` : ''}>`);
    for (const { name, type, components, byteLength } of arrays) {
      const what = `type="${type}" Name="${xmlText(name)}" NumberOfComponents="${components}"`;
      lines.push(`<DataArray ${what} format="appended" offset="${offset}"/>`);
      offset += COUNT_BYTES + byteLength;
    }
    lines.push(`</${tag}>`);
  }
  return [...lines, '</Piece>', '</StructuredGrid>', '<AppendedData encoding="raw">', '_'].join(
    '\n',
  );
}

/** A `.vts` file in double precision. Masked nodes, and the cells that touch them, are hidden. */
export function formatVtk(field: OutputField): Uint8Array {
  checkField(field);
  const reserved = field.values.findIndex(({ name }) => name === GHOST_ARRAY);
  if (reserved >= 0) {
    throw new NumerovError('invalid-input', `VTK keeps the name "${GHOST_ARRAY}" for blanking`, {
      place: `field.values[${reserved}]`,
      cure: 'Choose another.',
    });
  }
  const sections = sectionsOf(field);
  const arrays = Object.values(sections).flat();
  const encoder = new TextEncoder();
  const header = encoder.encode(headerOf(field, sections));
  const footer = encoder.encode('\n</AppendedData>\n</VTKFile>\n');
  const dataLength = arrays.reduce((sum, { byteLength }) => sum + COUNT_BYTES + byteLength, 0);
  const bytes = new Uint8Array(header.length + dataLength + footer.length);
  bytes.set(header);
  let offset = header.length;
  for (const { byteLength, write } of arrays) {
    new DataView(bytes.buffer).setBigUint64(offset, BigInt(byteLength), true);
    write(new DataView(bytes.buffer, offset + COUNT_BYTES, byteLength));
    offset += COUNT_BYTES + byteLength;
  }
  bytes.set(footer, offset);
  return bytes;
}
