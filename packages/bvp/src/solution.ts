import { checkNumber, type Interval, type MeshSolution } from '@numerov/core';
import { valuePlaces } from './state.js';

/** A solution that can be evaluated anywhere in its interval, with its derivatives. */
export class BvpSolution {
  readonly nodes: Float64Array;
  /** The values of the unknown parameters. */
  readonly parameters: readonly number[];
  private readonly jet: Float64Array;
  private readonly places: readonly number[];
  private readonly interval: Interval;

  /** `stateSize` counts the entries that carry conditions too. */
  constructor(
    readonly onMesh: MeshSolution,
    readonly orders: readonly number[],
    parameters: number,
    private readonly stateSize: number,
  ) {
    const own = orders.reduce((sum, order) => sum + order);
    this.nodes = onMesh.nodes;
    this.interval = [this.nodes[0], this.nodes[this.nodes.length - 1]];
    this.places = valuePlaces(orders);
    this.jet = new Float64Array(2 * stateSize - own + orders.length);
    onMesh.at(this.interval[0], this.jet);
    this.parameters = [...this.jet.subarray(own, own + parameters)];
  }

  /** An unknown at x, or a derivative of it up to its order. */
  at(x: number, unknown = 0, derivative = 0): number {
    const [min, max] = this.interval;
    this.onMesh.at(checkNumber('x', x, { min, max }), this.jet);
    return this.jet[this.entryOf(unknown, derivative)];
  }

  /** The same at every node. */
  atNodes(unknown = 0, derivative = 0): Float64Array {
    const { nodes, jet } = this;
    const entry = this.entryOf(unknown, derivative);
    const values = new Float64Array(nodes.length);
    for (let i = 0; i < nodes.length; i++) {
      this.onMesh.at(nodes[i], jet);
      values[i] = jet[entry];
    }
    return values;
  }

  private entryOf(unknown: number, derivative: number): number {
    const order =
      this.orders[
        checkNumber('unknown', unknown, { integer: true, min: 0, below: this.orders.length })
      ];
    checkNumber('derivative', derivative, { integer: true, min: 0, max: order });
    return derivative === order ? this.stateSize + unknown : this.places[unknown] + derivative;
  }
}
