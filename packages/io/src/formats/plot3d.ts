// Formatted Plot3D: a grid file with a solution (q) or function file; 2D or one plane of 3D; one block
// or several. The files do not say which variant they are, so it is the one that their length fits.
import type { Column, Zone } from '../data-file.js';
import { fileError } from '../file-error.js';
import { GrowingArray } from '../growing-array.js';
import { planeShape } from './dimensions.js';
import { NumberScanner } from './number-scanner.js';

interface Layout {
  /** The integers that describe each block. */
  readonly blocks: readonly (readonly number[])[];
  /** Where the first block's values start. */
  readonly start: number;
}

function readNumbers(text: string, file: string): { numbers: Float64Array; lastLine: number } {
  const scanner = new NumberScanner(text, file);
  const numbers = new GrowingArray();
  while (scanner.hasNumber() && numbers.length < 3e8) numbers.push(scanner.next(String));
  if (scanner.skipBlanks()) {
    throw fileError(
      file,
      scanner.line,
      'has text among its numbers',
      'A formatted Plot3D file holds numbers alone.',
    );
  }
  return { numbers: numbers.finish(), lastLine: scanner.line };
}

/** The ways to read the file's start as `length` integers for each block, with or without a count of blocks. */
function layoutsOf(numbers: Float64Array, length: number): Layout[] {
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  return [0, 1].flatMap((first) => {
    const count = first === 0 ? 1 : numbers[0];
    const start = first + count * length;
    if (!isCount(count) || start > numbers.length || !numbers.subarray(first, start).every(isCount))
      return [];
    const blocks = Array.from({ length: count }, (_, block) => [
      ...numbers.subarray(first + block * length, first + (block + 1) * length),
    ]);
    return [{ blocks, start }];
  });
}

function pointsOf(extents: readonly number[]): number {
  return extents.reduce((product, extent) => product * extent, 1);
}

function fits(
  numbers: Float64Array,
  { blocks, start }: Layout,
  sizeOf: (block: readonly number[]) => number,
): boolean {
  return blocks.reduce((sum, block) => sum + sizeOf(block), start) === numbers.length;
}

/** Cuts consecutive columns out of `numbers`. */
function columnsAt(
  numbers: Float64Array,
  start: number,
  points: number,
  headers: readonly string[],
): Column[] {
  return headers.map((header, k) => ({
    header,
    values: numbers.subarray(start + k * points, start + (k + 1) * points),
  }));
}

function readGrid(text: string, file: string): { extents: readonly number[]; columns: Column[] }[] {
  const { numbers, lastLine } = readNumbers(text, file);
  for (const dimensions of [2, 3]) {
    for (const arrays of [dimensions, dimensions + 1]) {
      const layout = layoutsOf(numbers, dimensions).find((each) =>
        fits(numbers, each, (block) => arrays * pointsOf(block)),
      );
      if (layout === undefined) continue;
      let { start } = layout;
      return layout.blocks.map((extents) => {
        const columns = columnsAt(
          numbers,
          start,
          pointsOf(extents),
          ['x', 'y', 'z'].slice(0, dimensions),
        );
        start += arrays * pointsOf(extents);
        return { extents, columns };
      });
    }
  }
  throw fileError(
    file,
    lastLine,
    `ends after ${numbers.length} numbers, which fits no Plot3D grid`,
    'The file may be cut short.',
  );
}

export function parsePlot3d(
  text: string,
  file: string,
  gridText: string,
  gridFile: string,
): Zone[] {
  const grid = readGrid(gridText, gridFile);
  const dimensions = grid[0].extents.length;
  const { numbers, lastLine } = readNumbers(text, file);
  const matchesGrid = ({ blocks }: Layout): boolean =>
    blocks.length === grid.length &&
    blocks.every((block, b) => grid[b].extents.every((extent, k) => extent === block[k]));

  // Each block of a q file starts with the Mach number, the incidence, the Reynolds number and the time.
  const conserved = ['rho', ...['rhou', 'rhov', 'rhow'].slice(0, dimensions), 'rhoE'];
  const solution = layoutsOf(numbers, dimensions).find(
    (layout) =>
      matchesGrid(layout) &&
      fits(numbers, layout, (block) => 4 + conserved.length * pointsOf(block)),
  );
  const layout =
    solution ??
    layoutsOf(numbers, dimensions + 1).find(
      (each) => matchesGrid(each) && fits(numbers, each, pointsOf),
    );
  if (layout === undefined) {
    const problem = `ends after ${numbers.length} numbers, which fits no solution or function file on the grid ${gridFile}`;
    throw fileError(
      file,
      lastLine,
      problem,
      'The file may be cut short, or belong to another grid.',
    );
  }
  let { start } = layout;
  return grid.map(({ extents, columns }, block) => {
    const points = pointsOf(extents);
    const headers = solution
      ? conserved
      : Array.from({ length: layout.blocks[block][dimensions] }, () => '');
    const first = start + (solution ? 4 : 0);
    start = first + headers.length * points;
    const shape = planeShape(extents, gridFile);
    return {
      title: '',
      shape,
      columns: [...columns, ...columnsAt(numbers, first, points, headers)],
    };
  });
}
