import type { LineOperator } from '@numerov/core';
import { along } from '@numerov/stencil';

export interface FieldOperator {
  apply(values: Float64Array, result: Float64Array): Float64Array;
  dispose(): void;
}

function transpose(source: Float64Array, width: number, target: Float64Array): void {
  const levels = source.length / width;
  for (let j = 0; j < levels; j++) {
    for (let i = 0; i < width; i++) target[i * levels + j] = source[j * width + i];
  }
}

/** Works on the transposed field: where each row has its own weights, only the slow axis runs in SIMD. */
export function alongX(
  [width, levels]: readonly [number, number],
  line: LineOperator,
): FieldOperator {
  const operator = along([levels, width], 1, line);
  const transposed = new Float64Array(width * levels);
  return {
    apply(values, result) {
      transpose(values, width, transposed);
      transpose(operator.apply(transposed, transposed), levels, result);
      return result;
    },
    dispose: () => {
      operator.dispose();
    },
  };
}
