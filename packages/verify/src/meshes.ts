import type { MeshFamily } from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from './arbitraries.js';

/** One sequence of ever finer meshes of [0, 1]. */
export interface MeshRecipe {
  /** The logarithm of the last cell's width over the first's. */
  readonly grading: number;
  /** Relative widths, repeated along the mesh. They keep it equally rough at every size. */
  readonly roughness: readonly number[];
}

/** Recipes of a family. A scheme builds its `native` meshes itself, with a graded one as its guide. */
export function meshRecipes(family: MeshFamily): fc.Arbitrary<MeshRecipe> {
  const isGraded = family === 'graded' || family === 'native';
  return fc.record({
    grading: isGraded ? fc.oneof(between(0.5, 1.5), between(-0.5, -1.5)) : fc.constant(0),
    roughness:
      family === 'random'
        ? listOf(2, between(0.6, 1.4)).map((widths) => [0.7, 1.3, ...widths])
        : fc.constant([1]),
  });
}

export function recipeNodes({ grading, roughness }: MeshRecipe, cells: number): Float64Array {
  const nodes = new Float64Array(cells + 1);
  for (let i = 0; i < cells; i++) {
    nodes[i + 1] = nodes[i] + Math.exp((grading * i) / cells) * roughness[i % roughness.length];
  }
  return nodes.map((node) => node / nodes[cells]);
}
