// The formulas of an elliptic case, as the fields and terms that the solver takes.
import type { Coefficient, SpatialField, StateTerm } from '@numerov/core';
import { entryOf } from '@numerov/elliptic';
import { compile, dependsOn, differentiate, isLinearIn, type Expression } from '@numerov/expr';
import type { Bindable } from '../equation/functions.js';
import type { Names } from '../equation/names.js';

/** Compiles formulas of the coordinates and the unknowns. `constants` name the values that they are bound to. */
export class Formulas {
  /** The name of each entry of a point. One that the domain lacks has a name that no formula can hold. */
  readonly entries: string[];
  /** The unknowns and their derivatives. */
  readonly state: string[];

  constructor(
    private readonly names: Names,
    private readonly constants: readonly string[] = names.constants,
  ) {
    const { independent, unknowns } = names;
    this.entries = Array.from(
      { length: entryOf(unknowns.length) },
      (_, entry) => independent.at(entry) ?? '#',
    );
    for (const [k, unknown] of unknowns.entries()) {
      this.entries[entryOf(k)] = unknown;
      for (const [d, first] of independent.entries()) {
        this.entries[entryOf(k, d)] = `${unknown}_${first}`;
        for (let j = d; j < independent.length; j++)
          this.entries[entryOf(k, d, j)] = `${unknown}_${first}${independent[j]}`;
      }
    }
    this.state = this.entries.slice(entryOf(0)).filter((name) => name !== '#');
  }

  /** It knows its derivatives, which are compiled when they are first asked for. */
  field(expression: Expression): Bindable<SpatialField> {
    const { independent } = this.names;
    const run = compile([expression], independent, this.constants);
    const [place, output] = [new Float64Array(3), new Float64Array(1)];
    const slopes: Bindable<SpatialField>[] = [];
    return (constants) => {
      const at: SpatialField = (x, y, z) => {
        place[0] = x;
        place[1] = y;
        place[2] = z;
        run(place, output, constants);
        return output[0];
      };
      const derivative = (axis: number): SpatialField =>
        (slopes[axis] ??= this.field(differentiate(expression, independent[axis])))(constants);
      return Object.assign(at, { derivative });
    };
  }

  /** A number, unless it has a coordinate. */
  coefficient(expression: Expression): Bindable<Coefficient> {
    const fieldAt = this.field(expression);
    // Adding zero turns −0 into 0.
    return dependsOn(expression, this.names.independent)
      ? fieldAt
      : (constants) => fieldAt(constants)(0, 0, 0) + 0;
  }

  term(expression: Expression): Bindable<StateTerm> {
    const read = this.state.filter((name) => dependsOn(expression, [name]));
    const reads = read.map((name) => this.entries.indexOf(name));
    const slopes = read.map((name) => differentiate(expression, name));
    const [plain, full] = [[expression], [expression, ...slopes]].map((list) =>
      compile(list, this.entries, this.constants),
    );
    const outputs = new Float64Array(1 + reads.length);
    const isLinear = isLinearIn(expression, this.state);
    return (constants) => ({
      reads,
      isLinear,
      evaluate(point, partials) {
        (partials ? full : plain)(point, outputs, constants);
        for (let k = 0; partials && k < reads.length; k++) partials[reads[k]] = outputs[1 + k];
        return outputs[0];
      },
    });
  }
}
