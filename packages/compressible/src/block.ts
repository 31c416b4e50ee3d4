// The stations that one rank computes, and where their values lie in a state.

/** A state has four planes of `stride` values for each station, and then each grid unknown for all stations. */
export interface StateLayout {
  readonly mesh: {
    readonly stations: number;
    readonly nodes: number;
    readonly stride: number;
    readonly fieldSize: number;
  };
  /** The length of a state, which is even. */
  readonly size: number;
  readonly gridUnknowns: number;
  /** How many stations on each side a station's rate depends on. */
  readonly reach: number;
  /** Whether the last station is followed by the first. */
  readonly isPeriodic: boolean;
}

/** From a first index to one past the last. */
export type Span = readonly [start: number, end: number];

/** An observer may interpolate from this many stations on each side. */
const LEAST_HALO = 4;
/** A smaller block would mostly wait for its neighbours. */
const LEAST_NODES = 400;

/** The places in a state of the stations in a span. */
export function spansOf({ mesh, gridUnknowns }: StateLayout, [first, end]: Span): Span[] {
  if (end <= first) return [];
  const unknowns = Array.from({ length: gridUnknowns }, (_, k): Span => {
    const start = mesh.fieldSize + k * mesh.stations;
    return [start + first, start + end];
  });
  return [[4 * mesh.stride * first, 4 * mesh.stride * end], ...unknowns];
}

export function lengthOf(spans: readonly Span[]): number {
  return spans.reduce((sum, [start, end]) => sum + end - start, 0);
}

/** Copies the spans of a state into one run. */
export function pack(spans: readonly Span[], state: Float64Array, packed: Float64Array): void {
  let offset = 0;
  for (const [start, end] of spans) {
    packed.set(state.subarray(start, end), offset);
    offset += end - start;
  }
}

export function unpack(spans: readonly Span[], packed: Float64Array, state: Float64Array): void {
  let offset = 0;
  for (const [start, end] of spans) {
    state.set(packed.subarray(offset, offset + end - start), start);
    offset += end - start;
  }
}

/** A block is never narrower than a halo, so only neighbours trade. A ring needs every rank. */
function blockCount({ mesh, isPeriodic }: StateLayout, halo: number, ranks: number): number {
  const most = Math.floor(mesh.stations / Math.max(halo, Math.ceil(LEAST_NODES / mesh.nodes)));
  if (isPeriodic) return most >= ranks ? ranks : 1;
  return Math.max(1, Math.min(ranks, most));
}

/** One of the nearly equal blocks of a flow. Ranks beyond `count` have an empty one. */
export class StationBlock {
  readonly count: number;
  readonly first: number;
  readonly end: number;
  /** Its own stations, in order. */
  readonly owned: Int32Array;
  /** How many stations it takes from each neighbour. */
  readonly halo: number;
  /** Where its own values are in a state. */
  readonly spans: readonly Span[];
  /** Their number, rounded up to an even one. */
  readonly size: number;

  /** By default, it is the whole flow. */
  constructor(layout: StateLayout, rank = 0, ranks = 1) {
    this.halo = Math.max(layout.reach, LEAST_HALO);
    this.count = blockCount(layout, this.halo, ranks);
    const cutAt = (k: number): number =>
      Math.floor((layout.mesh.stations * Math.min(k, this.count)) / this.count);
    this.first = cutAt(rank);
    this.end = cutAt(rank + 1);
    this.owned = Int32Array.from({ length: this.end - this.first }, (_, k) => this.first + k);
    this.spans = spansOf(layout, [this.first, this.end]);
    this.size = 2 * Math.ceil(lengthOf(this.spans) / 2);
  }

  owns(station: number): boolean {
    return station >= this.first && station < this.end;
  }
}
