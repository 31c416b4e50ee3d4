// The ranks of one march: their halos, and how they agree, even on an error.
import {
  isNumerovError,
  NumerovError,
  type Communicator,
  type ErrorCode,
  type ErrorDetails,
  type Halo,
} from '@numerov/core';
import { lengthOf, pack, spansOf, StationBlock, unpack, type Span } from './block.js';
import type { MarchedFlow } from './marched-flow.js';
import { shareChanges, shareData } from './share.js';

/** One side of a block: the stations that it sends, and those that it receives. */
interface Border extends Halo {
  readonly sent: readonly Span[];
  readonly received: readonly Span[];
}

interface Fault extends ErrorDetails {
  readonly problem: string;
  readonly code?: ErrorCode;
}

function borderOf(sent: readonly Span[], received: readonly Span[]): Border {
  const [send, receive] = [sent, received].map((spans) => new Float64Array(lengthOf(spans)));
  return { sent, received, send, receive };
}

function bordersOf(flow: MarchedFlow, { first, end, halo, count }: StationBlock): Border[] {
  const { stations } = flow.mesh;
  const haloFrom = (station: number): Span[] => spansOf(flow, [station, station + halo]);
  const isCut = (station: number): boolean =>
    count > 1 && end > first && (flow.isPeriodic || (station > 0 && station < stations));
  return [
    isCut(first)
      ? borderOf(haloFrom(first), haloFrom((first - halo + stations) % stations))
      : borderOf([], []),
    isCut(end) ? borderOf(haloFrom(end - halo), haloFrom(end % stations)) : borderOf([], []),
  ];
}

function faultOf(error: unknown, rank: number): Fault {
  if (!isNumerovError(error)) return { problem: `${String(error)} (on rank ${rank})` };
  const { problem, code, place, cure } = error;
  return { problem, code, place, cure };
}

/**
 * Every dealing between the ranks begins with one and the same reduction. So a rank that meets an
 * error anywhere can join the next one through `fail`, and then all throw it, and none waits for ever.
 */
export class Team {
  readonly block: StationBlock;
  private readonly borders: readonly Border[];
  /** Which rank has failed, counted from the last, and the value that they agree on. */
  private readonly votes = new Float64Array(2);
  private readonly shared = new Set<unknown>();

  constructor(
    private readonly flow: MarchedFlow,
    readonly ranks: Communicator,
  ) {
    this.block = new StationBlock(flow, ranks.rank, ranks.size);
    this.borders = bordersOf(flow, this.block);
  }

  /** The largest of the ranks' values. */
  largest(value: number): number {
    const { ranks, votes } = this;
    if (ranks.size === 1) return value;
    votes[0] = 0;
    votes[1] = value;
    ranks.reduce(votes, 'max');
    if (votes[0] > 0) throw this.errorOfAnother();
    return votes[1];
  }

  /** Tells the others of an error, unless they know. Returns the one that they all throw: the lowest rank's. */
  fail(error: unknown): unknown {
    const { ranks, votes } = this;
    if (ranks.size === 1 || this.shared.has(error)) return error;
    votes.set([ranks.size - ranks.rank, 0]);
    ranks.reduce(votes, 'max');
    if (votes[0] > ranks.size - ranks.rank) return this.errorOfAnother();
    shareData(ranks, faultOf(error, ranks.rank));
    this.shared.add(error);
    return error;
  }

  /** Brings the halo of `arrays.state` up to date. */
  exchange(): void {
    if (this.block.count === 1) return;
    this.largest(0);
    const state = this.flow.arrays.state.view();
    const [before, after] = this.borders;
    for (const { sent, send } of this.borders) pack(sent, state, send);
    this.ranks.exchange(before, after, { periodic: this.flow.isPeriodic });
    for (const { received, receive } of this.borders) unpack(received, receive, state);
  }

  /** From `arrays.state` to `arrays.rate`. */
  evaluate(time: number): void {
    this.exchange();
    this.flow.evaluate(time, this.block);
  }

  /** Imposes the sides on `arrays.state`, and checks it. */
  constrain(time: number): void {
    this.exchange();
    this.flow.impose(time, false, this.block);
    this.flow.requirePositive(this.block);
  }

  /** Puts back a whole state that had been imposed, and places the grid for it. Imposing again may change its last bits. */
  reinstate(state: Float64Array, time: number): void {
    const { flow } = this;
    flow.arrays.state.view().set(state);
    flow.impose(time, false, this.block);
    flow.arrays.state.view().set(state);
  }

  /** Copies the block and its halo from `arrays.state`, as their owners have them. */
  copyWithHalo(target: Float64Array): void {
    this.exchange();
    const state = this.flow.arrays.state.view();
    for (const spans of [this.block.spans, ...this.borders.map(({ received }) => received)]) {
      for (const [start, end] of spans) target.set(state.subarray(start, end), start);
    }
  }

  /** A whole state on every rank, from each one's packed block. */
  join(packed: Float64Array): Float64Array {
    const { flow, ranks } = this;
    const whole = new Float64Array(flow.size);
    this.largest(0);
    for (const [rank, part] of ranks.gather(packed).entries()) {
      unpack(new StationBlock(flow, rank, ranks.size).spans, part, whole);
    }
    ranks.broadcast(whole);
    return whole;
  }

  /** The block's own values from a whole state. */
  partOf(state: Float64Array): Float64Array {
    const packed = new Float64Array(this.block.size);
    pack(this.block.spans, state, packed);
    return packed;
  }

  /** Returns a function that gives every rank what the others have written into `records`. */
  merger(records: readonly Float64Array[]): () => void {
    if (this.ranks.size === 1) return () => undefined;
    const before = records.map((values) => values.slice());
    return () => {
      this.largest(0);
      for (const [k, values] of records.entries()) shareChanges(this.ranks, values, before[k]);
    };
  }

  private errorOfAnother(): Error {
    const { problem = '', code, ...details } = shareData<Fault>(this.ranks, undefined) ?? {};
    const error = code ? new NumerovError(code, problem, details) : new Error(problem);
    this.shared.add(error);
    return error;
  }
}
