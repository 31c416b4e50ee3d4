// Fields as text, with every digit.
import { checkField, extentsOf, maskOf } from './output-field.js';
import type { NamedColumn, OutputField } from './output-field.js';
import { TextBytes } from './text-bytes.js';
import { formatCsv, tecplotText } from './write-table.js';

/** The numbers at one node, with 0 for any that is not finite. */
function rowAt(columns: readonly NamedColumn[], node: number, separator: string): string {
  let row = '';
  for (let column = 0; column < columns.length; column++) {
    const value = columns[column].values[node];
    if (column > 0) row += separator;
    row += Number.isFinite(value) ? String(value) : '0';
  }
  return `${row}\n`;
}

/** CSV in UTF-8, with a row for each node inside the domain. */
export function formatCsvField(field: OutputField): Uint8Array {
  checkField(field);
  const columns = [...field.coordinates, ...field.values];
  const mask = maskOf(field);
  const text = new TextBytes();
  text.write(formatCsv({ headers: columns.map(({ name }) => name), zones: [] }));
  for (let node = 0; node < mask.length; node++) {
    if (mask[node] === 0) text.write(rowAt(columns, node, ','));
  }
  return text.finish();
}

function blankingColumn(mask: Uint8Array, others: readonly NamedColumn[]): NamedColumn {
  const taken = new Set(others.map(({ name }) => name.trim().toLowerCase()));
  let name = 'iblank';
  while (taken.has(name)) name += '_';
  return { name, values: mask.map((isMasked) => 1 - isMasked) };
}

/**
 * Tecplot ASCII in UTF-8: one ordered zone, packed by point. The format has no NaN, so a masked
 * field has 0 in its place, and a last variable `iblank` that is 1 inside the domain and 0 outside.
 */
export function formatTecplotField(field: OutputField, title: string): Uint8Array {
  checkField(field);
  const columns = [...field.coordinates, ...field.values];
  const mask = maskOf(field);
  if (mask.includes(1)) columns.push(blankingColumn(mask, columns));
  const [ni, nj, nk] = extentsOf(field);
  const text = new TextBytes();
  text.write(`TITLE = ${tecplotText(title)}\n`);
  text.write(`VARIABLES = ${columns.map(({ name }) => tecplotText(name)).join(' ')}\n`);
  text.write(`ZONE T=${tecplotText(title)}, I=${ni}, J=${nj}, K=${nk}, DATAPACKING=POINT\n`);
  // Tecplot keeps single precision unless told otherwise.
  text.write(`DT=(${columns.map(() => 'DOUBLE').join(' ')})\n`);
  for (let node = 0; node < mask.length; node++) text.write(rowAt(columns, node, ' '));
  return text.finish();
}
