import type { LayerGuide, ParallelFlow, Scheme } from '@numerov/core';
import { surveyOf } from './flow-survey.js';
import { waveScale, type StabilityProblem } from './problem.js';
import { WallResponse } from './wall-response.js';

/** A scheme, and where its nodes come from. */
export interface Method {
  readonly scheme: Scheme<'stability'>;
  /** Left out, the scheme's own mesh. */
  readonly mesh?: Scheme<'mesh'>;
}

interface Disposable {
  dispose(): void;
}

/** R|ω|, rounded to a power of two so that neighbouring waves share their meshes. */
export function meshFrequency(problem: StabilityProblem): number {
  return 2 ** Math.round(Math.log2(problem.reynolds * waveScale(problem)));
}

export function guideFor(problem: StabilityProblem): LayerGuide {
  return surveyOf(problem.flow).guide(meshFrequency(problem));
}

/**
 * Keeps meshes, base-flow samples and matrices from one wave to the next. `release` frees those that
 * were not used since it was last called, so a sweep of any length holds a bounded amount.
 */
export class SolverCache {
  private readonly entries = new Map<string, { readonly item: Disposable; isUsed: boolean }>();
  private readonly numbers = new WeakMap<object, number>();
  private count = 0;

  /** The thing called `name` that was built for this flow, on a mesh for waves like this one. */
  obtain<Item extends Disposable>(
    problem: StabilityProblem,
    name: string,
    build: () => Item,
  ): Item {
    const size = surveyOf(problem.flow).systemSize(problem.beta ?? 0);
    const key = `${name} ${this.numberOf(problem.flow)} ${size} ${meshFrequency(problem)}`;
    const entry = this.entries.get(key) ?? { item: build(), isUsed: true };
    entry.isUsed = true;
    this.entries.set(key, entry);
    return entry.item as Item;
  }

  /** With `variant`, that profile on the mesh of the problem's own flow. */
  response(
    problem: StabilityProblem,
    { scheme, mesh }: Method,
    cells: number,
    variant: ParallelFlow = problem.flow,
  ): WallResponse {
    const meshNumber = mesh === undefined ? 0 : this.numberOf(mesh);
    const name = `${this.numberOf(scheme)} ${meshNumber} ${this.numberOf(variant)} ${cells}`;
    return this.obtain(problem, name, () => {
      const own =
        mesh?.nodes(problem.flow.domain, cells, mesh.settings) ??
        scheme.nodes(guideFor(problem), cells, scheme.settings);
      const size = surveyOf(problem.flow).systemSize(problem.beta ?? 0);
      return new WallResponse(variant, scheme, stretchedOnto(variant, own), size);
    });
  }

  release(): void {
    for (const [key, entry] of this.entries) {
      if (!entry.isUsed) {
        entry.item.dispose();
        this.entries.delete(key);
      }
      entry.isUsed = false;
    }
  }

  dispose(): void {
    for (const { item } of this.entries.values()) item.dispose();
    this.entries.clear();
  }

  private numberOf(object: object): number {
    const number = this.numbers.get(object) ?? ++this.count;
    this.numbers.set(object, number);
    return number;
  }
}

/** A variant of a flow may have its edge at another height. */
function stretchedOnto({ domain: [bottom, top] }: ParallelFlow, nodes: Float64Array): Float64Array {
  const last = nodes.length - 1;
  if (nodes[0] === bottom && nodes[last] === top) return nodes;
  const stretch = (top - bottom) / (nodes[last] - nodes[0]);
  return nodes.map((y) => Math.min(top, bottom + (y - nodes[0]) * stretch));
}
