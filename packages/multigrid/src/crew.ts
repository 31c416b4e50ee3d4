// Who does the work of a hierarchy. The order of the arithmetic depends on the matrix alone, never on the threads.
import {
  isNumerovError,
  type KernelArguments,
  type KernelProgram,
  type KernelRunner,
  type KernelTeam,
} from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { nodeCount, type Box } from './field.js';
import { kernels, sharedKernels, type Kernels } from './kernels.js';

/** Up to this many nodes, which covers the paper's tables, sweeps keep their plain order and one thread. */
const MOST_SMALL_NODES = 256 ** 2;

/**
 * A thread's part of a level has at least `part` nodes, to outweigh the barrier after it. A thread that is optional
 * needs `start` nodes of the finest level, to repay its start. A geometric node costs about a tenth of a Galerkin one.
 */
const LEAST_NODES = {
  geometric: { part: 16_000, start: 1_000_000 },
  galerkin: { part: 2000, start: 120_000 },
};
export type LevelKind = keyof typeof LEAST_NODES;

/** The arguments of a kernel before its `from` and `to`. */
export type Leading<Name extends keyof Kernels> =
  Parameters<Kernels[Name]> extends [...infer Rest, number, number] ? Rest : never;

/** Items to share out, which together cost about a visit to `nodes` Galerkin nodes. */
export interface Work {
  readonly count: number;
  readonly nodes: number;
}

/** The lines along x of a box. */
export function linesOf(box: Box): Work {
  return { count: box.counts[1] * box.counts[2], nodes: nodeCount(box) };
}

/** Numbers that are only moved, which is about ten times cheaper than a visit. */
export function valuesOf({ length }: KernelArray): Work {
  return { count: length, nodes: length / 10 };
}

/** Where part number `part` of `parts` begins, among `count` items. */
export function partStart(count: number, parts: number, part: number): number {
  return Math.floor((count * part) / parts);
}

export function callKernel(name: keyof Kernels, values: KernelArguments): void {
  (kernels()[name] as (...given: KernelArguments) => unknown)(...values);
}

/** Optional threads are given up where memory cannot be shared, as under a limit on virtual memory. */
function programFor(team: KernelTeam): KernelProgram | undefined {
  try {
    return sharedKernels();
  } catch (error) {
    if (team.isOptional && isNumerovError(error, 'unavailable')) return undefined;
    throw error;
  }
}

export class Crew {
  /** Whether sweeps take an order that threads can share. */
  readonly isLarge: boolean;
  private readonly threads: number = 1;
  private readonly runner: KernelRunner | undefined;

  /** `nodes` and `kind` are those of the finest level. Taking threads invalidates views of kernel memory. */
  constructor(nodes: number, kind: LevelKind, team?: KernelTeam) {
    this.isLarge = nodes > MOST_SMALL_NODES;
    if (team === undefined || !this.isLarge) return;
    const { part, start } = LEAST_NODES[kind];
    const threads = Math.min(team.size, Math.floor(nodes / (team.isOptional ? start : part)));
    const program = threads < 2 ? undefined : programFor(team);
    if (program === undefined) return;
    this.threads = threads;
    this.runner = team.start(program, threads);
  }

  /** The threads that a level is worth. */
  partsFor(nodes: number, kind: LevelKind = 'galerkin'): number {
    return Math.max(1, Math.min(this.threads, Math.floor(nodes / LEAST_NODES[kind].part)));
  }

  /** The address of `length` numbers for each thread. */
  scratch(length: number, workspace: Workspace): number[] {
    return Array.from({ length: this.threads }, () => workspace.float64(length).address);
  }

  /** Makes the calls, each on a thread of its own. */
  run(name: keyof Kernels, calls: readonly KernelArguments[]): void {
    if (this.runner !== undefined && calls.length > 1) this.runner(name, calls);
    else for (const values of calls) callKernel(name, values);
  }

  /** Gives each thread a run of a kernel's items. */
  spread<Name extends keyof Kernels>(
    name: Name,
    { count, nodes }: Work,
    leading: (part: number) => [...Leading<Name>],
  ): void {
    const parts = Math.min(count, this.partsFor(nodes));
    const calls: KernelArguments[] = [];
    for (let part = 0; part < parts; part++) {
      const range = [partStart(count, parts, part), partStart(count, parts, part + 1)];
      calls.push([...(leading(part) as KernelArguments), ...range]);
    }
    this.run(name, calls);
  }

  clear(array: KernelArray): void {
    this.spread('clearValues', valuesOf(array), () => [array.address]);
  }
}
