import type { SystemShape } from '@numerov/core';

/** Orr-Sommerfeld (4), a plane wave (6), or an oblique wave or cross flow (8). */
export type SystemSize = 4 | 6 | 8;

/** The places of the components in z = (u, u′, v, p, θ, θ′, w, w′). */
export const COMPONENT = {
  u: 0,
  uY: 1,
  v: 2,
  p: 3,
  temperature: 4,
  temperatureY: 5,
  w: 6,
  wY: 7,
} as const;

/** For each row of H, the columns that the kernel writes. */
const COLUMNS = [
  [1],
  [0, 1, 2, 3, 4, 5],
  [0, 2, 3, 4, 6],
  [0, 1, 2, 3, 4, 5, 6, 7],
  [5],
  [1, 2, 3, 4, 5, 7],
  [7],
  [2, 3, 4, 5, 6, 7],
];

export function systemShape(size: SystemSize): SystemShape {
  const pattern = COLUMNS.slice(0, size).flatMap((columns, row) =>
    columns.filter((column) => column < size).map((column) => [row, column] as const),
  );
  return { size, pattern };
}

/** A pattern as the kernels read it: the end of each row, then the column of each entry. */
export function packPattern({ size, pattern }: SystemShape): number[] {
  const rowEnds = Array.from(
    { length: size },
    (_, row) => pattern.filter(([entryRow]) => entryRow <= row).length,
  );
  return [...rowEnds, ...pattern.map(([, column]) => column)];
}
