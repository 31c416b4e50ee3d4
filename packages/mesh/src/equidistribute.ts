import { checkIncreasing, checkLength } from '@numerov/core';
import { locateCell } from './locate.js';
import { mappedNodes } from './mapped.js';

/**
 * Nodes at equal steps of an increasing function, which is given by its values `measure` at
 * `samples` and is linear between them. Cells are small where it rises fast.
 */
export function equidistribute(
  samples: ArrayLike<number>,
  measure: ArrayLike<number>,
  cells: number,
): Float64Array {
  checkLength('measure', measure, samples.length);
  checkIncreasing('measure', measure);
  const last = samples.length - 1;
  return mappedNodes([samples[0], samples[last]], cells, (position) => {
    const level = measure[0] + position * (measure[last] - measure[0]);
    const cell = locateCell(measure, level);
    const fraction = (level - measure[cell]) / (measure[cell + 1] - measure[cell]);
    const x = samples[cell] + fraction * (samples[cell + 1] - samples[cell]);
    return (x - samples[0]) / (samples[last] - samples[0]);
  });
}
