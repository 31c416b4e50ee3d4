import {
  checkIncreasing,
  Complex,
  complex,
  type DisturbanceFields,
  type DisturbanceProfile,
} from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import type { StencilRow } from '@numerov/stencil';
import type { ModePair } from './mode-solver.js';
import { QUADRATURE_WIDTH } from './sampled-data.js';
import { addMultiple, COMPONENTS, FIELDS, NEGLIGIBLE_EXPONENT, PLACE_IN_Z } from './vectors.js';

/** A weighted sum of modes at given heights, with its x-derivative. Modes may be dropped once added. */
export class Superposition {
  private readonly stencils: readonly StencilRow[];
  /** For the sum and for its x-derivative: z at the nodes, and then at the heights above the edge. */
  private readonly sums: readonly Float64Array[];

  constructor(
    private readonly nodes: Float64Array,
    private readonly y: Float64Array,
  ) {
    checkIncreasing('y', y, 1);
    const inLayer = y.filter((height) => height <= nodes[nodes.length - 1]);
    this.stencils = Array.from(inLayer, (height) =>
      interpolationStencil(nodes, height, QUADRATURE_WIDTH),
    );
    this.sums = [0, 1].map(
      () => new Float64Array(2 * COMPONENTS * (nodes.length + y.length - inLayer.length)),
    );
  }

  add({ wave, direct }: ModePair, amplitude: Complex): this {
    const { nodes, y, stencils } = this;
    const shape = new Float64Array(this.sums[0].length);
    shape.set(direct.values);
    for (const { rate, vector } of direct.tail) {
      for (let point = stencils.length; point < y.length; point++) {
        const exponent = Complex.scale(rate, y[point] - nodes[nodes.length - 1]);
        if (exponent.re < NEGLIGIBLE_EXPONENT) break;
        addMultiple(
          shape,
          (nodes.length + point - stencils.length) * COMPONENTS,
          Complex.exp(exponent),
          vector,
          0,
          COMPONENTS,
        );
      }
    }
    const weights = [amplitude, Complex.mul(amplitude, Complex.timesI(wave.alpha))];
    for (const [k, total] of this.sums.entries())
      addMultiple(total, 0, weights[k], shape, 0, shape.length / 2);
    return this;
  }

  profile(): Required<DisturbanceProfile> {
    const [fields, xDerivative] = this.sums.map((total) => this.fieldsOf(total));
    return { y: this.y, ...fields, xDerivative };
  }

  private fieldsOf(total: Float64Array): Required<DisturbanceFields> {
    const { nodes, y, stencils } = this;
    const [u, v, w, temperature, pressure] = FIELDS.map((_, field) => {
      const values = new Float64Array(2 * y.length);
      for (let point = 0; point < y.length; point++) {
        const { start, weights } = stencils.at(point) ?? {
          start: nodes.length + point - stencils.length,
          weights: [[1]],
        };
        for (const [k, weight] of weights[0].entries()) {
          addMultiple(
            values,
            point,
            complex(weight),
            total,
            (start + k) * COMPONENTS + PLACE_IN_Z[field],
            1,
          );
        }
      }
      return values;
    });
    return { u, v, w, temperature, pressure };
  }
}
