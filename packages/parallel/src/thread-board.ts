// A `Communicator` between threads. Each posts its values in shared memory, and reads the others' after a barrier.
import type { Communicator, Halo, Reduction } from '@numerov/core';
import { errorOf, type Fault } from './faults.js';
import { combineInto, haloMismatch } from './reductions.js';

/** The words of the header. `left` is 1 more than the first rank that has ended. */
const WORD = { arrived: 0, round: 1, left: 2, faultBytes: 3, joined: 4, count: 16 };
const FAULT_BYTES = 8192;
/** A longer array is posted in several rounds. */
const CHUNK = 32_768;
/** A slot holds its array's length, and a chunk of it. */
const SLOT = CHUNK + 8;
/** A thread posts up to two arrays at once. Rounds take turns at two sets of slots, so one barrier serves each. */
const LANES = 2;
/** About 0.3 ms, which spans the usual imbalance of a stage. Waking a sleeping thread can cost as much. */
const MOST_SPINS = 100_000;
const LEAST_SPINS = 1000;

interface Reading {
  readonly rank: number;
  readonly lane: number;
  readonly into: Float64Array;
}

export function boardMemory(threads: number): SharedArrayBuffer {
  return new SharedArrayBuffer(4 * WORD.count + FAULT_BYTES + 8 * SLOT * 2 * LANES * threads);
}

export class ThreadBoard implements Communicator {
  private readonly words: Int32Array;
  private readonly fault: Uint8Array;
  private readonly slots: Float64Array;
  private spins = MOST_SPINS;
  private turn = 0;

  constructor(
    memory: SharedArrayBuffer,
    readonly rank: number,
    readonly size: number,
  ) {
    this.words = new Int32Array(memory, 0, WORD.count);
    this.fault = new Uint8Array(memory, 4 * WORD.count, FAULT_BYTES);
    this.slots = new Float64Array(memory, 4 * WORD.count + FAULT_BYTES);
    Atomics.add(this.words, WORD.joined, 1);
  }

  get isComplete(): boolean {
    return Atomics.load(this.words, WORD.joined) === this.size;
  }

  exchange(before: Halo, after: Halo, { periodic = false } = {}): void {
    const { size } = this;
    const sides = [
      { rank: this.rank - 1, lane: 1, into: before.receive },
      { rank: this.rank + 1, lane: 0, into: after.receive },
    ];
    const readings = sides
      .filter(({ rank }) => periodic || (rank >= 0 && rank < size))
      .map((side) => ({ ...side, rank: (side.rank + size) % size }));
    this.trade([before.send, after.send], () => readings);
  }

  reduce(values: Float64Array, reduction: Reduction): void {
    const all = this.collect(values, true);
    values.set(all[0]);
    for (const other of all.slice(1)) combineInto(values, other, reduction);
  }

  gather(values: Float64Array): Float64Array[] {
    return this.collect(values, this.rank === 0);
  }

  broadcast(values: Float64Array): void {
    if (this.rank === 0) this.trade([values], () => []);
    else this.trade([], () => [{ rank: 0, lane: 0, into: values }]);
  }

  /** From now on, a thread that would wait for this one throws, with `fault` if there is one. */
  leave(fault?: Fault): void {
    const { words } = this;
    if (Atomics.compareExchange(words, WORD.left, 0, this.rank + 1) !== 0) return;
    const text = JSON.stringify(fault ?? { problem: 'it ended before the others' });
    const bytes = new TextEncoder().encode(text);
    const fits = bytes.length <= FAULT_BYTES;
    this.fault.set(fits ? bytes : new TextEncoder().encode('{"problem":"it failed"}'));
    Atomics.store(words, WORD.faultBytes, this.fault.findLastIndex((byte) => byte > 0) + 1);
    Atomics.notify(words, WORD.round);
  }

  private collect(values: Float64Array, isWanted: boolean): Float64Array[] {
    const readings = this.trade([values], () =>
      Array.from({ length: isWanted ? this.size : 0 }, (_, rank) => ({
        rank,
        lane: 0,
        into: new Float64Array(this.slots[this.slotOf(rank, 0)]),
      })),
    );
    return readings.map(({ into }) => into);
  }

  private slotOf(rank: number, lane: number): number {
    return SLOT * (LANES * (this.turn * this.size + rank) + lane);
  }

  /** `choose` is called once the lengths have been posted. */
  private trade(posted: readonly Float64Array[], choose: () => Reading[]): Reading[] {
    const { slots } = this;
    let readings: Reading[] | undefined;
    for (let offset = 0, longest = 0; offset === 0 || offset < longest; offset += CHUNK) {
      this.turn = 1 - this.turn;
      for (let lane = 0; lane < LANES; lane++) {
        const [slot, values] = [this.slotOf(this.rank, lane), posted.at(lane)];
        slots[slot] = values?.length ?? 0;
        if (values) slots.set(values.subarray(offset, offset + CHUNK), slot + 1);
      }
      this.awaitAll();
      for (let k = 0; k < LANES * this.size; k++) {
        longest = Math.max(longest, slots[this.slotOf(0, 0) + SLOT * k]);
      }
      for (const { rank, lane, into } of (readings ??= choose())) {
        const slot = this.slotOf(rank, lane);
        if (slots[slot] !== into.length) throw haloMismatch(rank);
        const count = Math.min(CHUNK, into.length - offset);
        if (count > 0) into.set(slots.subarray(slot + 1, slot + 1 + count), offset);
      }
    }
    return readings ?? [];
  }

  private awaitAll(): void {
    const { words } = this;
    this.requireCompany();
    const round = Atomics.load(words, WORD.round);
    if (Atomics.add(words, WORD.arrived, 1) === this.size - 1) {
      Atomics.store(words, WORD.arrived, 0);
      Atomics.add(words, WORD.round, 1);
      Atomics.notify(words, WORD.round);
      return;
    }
    if (this.spinPast(round)) return;
    // The limit covers a thread that leaves between the check and the wait.
    while (Atomics.wait(words, WORD.round, round, 100) !== 'not-equal') {
      const hasLeft = Atomics.load(words, WORD.faultBytes) > 0;
      if (hasLeft && Atomics.load(words, WORD.round) === round) this.requireCompany();
    }
  }

  /** Where cores are shared, spinning keeps the awaited thread from its work. So it is cut short while it fails. */
  private spinPast(round: number): boolean {
    for (let spin = 0; spin < this.spins; spin++) {
      if (Atomics.load(this.words, WORD.round) === round) continue;
      this.spins = Math.min(MOST_SPINS, 2 * this.spins);
      return true;
    }
    this.spins = Math.max(LEAST_SPINS, this.spins >> 1);
    return false;
  }

  private requireCompany(): void {
    const bytes = Atomics.load(this.words, WORD.faultBytes);
    if (bytes === 0) return;
    const fault = JSON.parse(new TextDecoder().decode(this.fault.slice(0, bytes))) as Fault;
    throw errorOf(fault, `on thread ${Atomics.load(this.words, WORD.left) - 1}`);
  }
}
