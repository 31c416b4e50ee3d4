import { checkLength, checkNumber, type LineOperator } from '@numerov/core';
import { sparseMatrix, type SparseMatrix } from '@numerov/linalg';
import type { Workspace } from '@numerov/wasm';
import { diagonal, GridOperator, type Application } from './grid-operator.js';
import { kernels } from './kernels.js';
import { programOf, termsOf, type Run } from './line-program.js';

interface Layout {
  readonly outer: number;
  readonly size: number;
  readonly inner: number;
}

/** Writes runs in the form of kernels/runs.ts. */
function loadRuns(
  workspace: Workspace,
  runs: readonly Run[],
  { outer, size, inner }: Layout,
): Application {
  const terms = runs.flatMap((run) => run.terms);
  const packed = new DataView(new ArrayBuffer(16 * terms.length));
  for (const [k, [column, weight]] of terms.entries()) {
    packed.setFloat64(16 * k, weight, true);
    packed.setUint32(16 * k + 12, 8 * inner * column, true);
  }
  const headers: number[] = [];
  let first = 0;
  for (const run of runs) {
    headers.push(run.row, run.rows, first, run.terms.length);
    first += run.terms.length;
  }
  const [loadedRuns, loadedTerms] = [
    workspace.int32From(headers),
    workspace.int32From(new Int32Array(packed.buffer)),
  ];
  return (source, target) => {
    kernels().applyRuns(
      target.address,
      source.address,
      loadedRuns.address,
      runs.length,
      loadedTerms.address,
      outer,
      size,
      inner,
    );
  };
}

/** The entries of each row. Those of a compact scheme come from applying it to the columns of the identity. */
function explicitRows(line: LineOperator): [number, number][][] {
  const size = line.rows.length;
  if (line.implicit === undefined) return line.rows.map((row) => [...termsOf(row, size)]);
  const operator = along([size, size], 1, line);
  const matrix = operator.apply(
    Float64Array.from({ length: size * size }, (_, index) => (index % (size + 1) === 0 ? 1 : 0)),
  );
  operator.dispose();
  return line.rows.map((_, row) => [...matrix.subarray(row * size, (row + 1) * size).entries()]);
}

/** A line operator along one axis of a grid. `shape` counts the values on each axis; axis 0 varies fastest. */
export function along(shape: readonly number[], axis: number, line: LineOperator): GridOperator {
  const size = shape[checkNumber('axis', axis, { integer: true, min: 0, below: shape.length })];
  checkLength('rows', line.rows, size);
  checkLength('implicit', line.implicit ?? line.rows, size);
  const [inner, outer] = [shape.slice(0, axis), shape.slice(axis + 1)].map((counts) =>
    counts.reduce((product, count) => product * count, 1),
  );
  const program = programOf(line);
  const load = (workspace: Workspace): Application => {
    const [explicit, substitution] = [program.explicit, program.substitution].map((runs) =>
      loadRuns(workspace, runs, { outer, size, inner }),
    );
    return (source, target) => {
      explicit(source, target);
      substitution(target, target);
    };
  };
  const assemble = (): SparseMatrix => {
    const rows = explicitRows(line);
    return sparseMatrix(inner * size * outer, (index) => {
      const row = Math.floor(index / inner) % size;
      return rows[row].map(([column, weight]) => [index + (column - row) * inner, weight]);
    });
  };
  return new GridOperator([...shape], load, assemble);
}

/** One line operator along each axis. An axis with none is left as it is. */
export function tensorProduct(
  shape: readonly number[],
  lines: readonly (LineOperator | undefined)[],
): GridOperator {
  checkLength('lines', lines, shape.length);
  const factors = lines.flatMap((line, axis) => (line ? along(shape, axis, line) : []));
  return factors.length === 0
    ? diagonal(shape)
    : factors.reduce((product, factor) => factor.after(product));
}
