// The second derivatives of a multi-layer scheme, on arrays of four components.
import type { Line, PlaneTerm, Scheme } from '@numerov/core';
import { along, lineSize, tensorProduct, type GridOperator } from '@numerov/stencil';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { kernels } from './kernels.js';

/** A quantity, and then its derivative along each axis. */
export type Layers = readonly KernelArray[];

/** Operators, each with the layer that it takes. */
export type LayerSum = readonly (readonly [operator: GridOperator, layer: number])[];

export class LayerOperators {
  /** For each axis. */
  readonly central: readonly LayerSum[];
  readonly upwind: readonly LayerSum[];
  readonly damping: readonly LayerSum[];
  readonly cross: LayerSum;
  private readonly work: KernelArray;

  constructor(workspace: Workspace, scheme: Scheme<'multi-layer'>, lines: readonly Line[]) {
    const shape = [4, ...lines.map(lineSize)];
    const second = (direction: 0 | 1): LayerSum[] =>
      lines.map((line, axis) => {
        const { values, gradients } = scheme.second(line, direction, scheme.settings);
        return [
          [along(shape, axis + 1, values), 0],
          [along(shape, axis + 1, gradients), axis + 1],
        ];
      });
    const inPlane = (terms: readonly PlaneTerm[] = []): LayerSum =>
      terms.map((term) => [tensorProduct(shape, [undefined, ...term.lines]), term.layer]);
    const plane =
      lines.length > 1 ? scheme.plane([lines[0], lines[1]], scheme.settings) : undefined;
    this.central = second(0);
    this.upwind = second(1);
    this.damping = lines.map((_, axis) => inPlane(plane?.damping[axis]));
    this.cross = inPlane(plane?.cross);
    this.work = workspace.float64(shape.reduce((product, count) => product * count));
  }

  /** target −= scale·sum(layers), times the factor of each node if they have an address. */
  subtract(target: KernelArray, sum: LayerSum, layers: Layers, scale = 1, factors = 0): void {
    const { work } = this;
    for (const [operator, layer] of sum) {
      operator.applyInKernel(layers[layer], work);
      kernels().subtractScaled(target.address, work.address, factors, work.length / 4, scale);
    }
  }

  dispose(): void {
    const sums = [...this.central, ...this.upwind, ...this.damping, this.cross];
    for (const [operator] of sums.flat()) operator.dispose();
  }
}
