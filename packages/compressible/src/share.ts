// Giving every rank what one of them has.
import type { Checkpoint, Communicator } from '@numerov/core';

/** Plain data from the one rank that has any. The others pass undefined. */
export function shareData<Data>(ranks: Communicator, data: Data | undefined): Data | undefined {
  const text = data === undefined ? '' : JSON.stringify(data);
  const length = Float64Array.of(text.length);
  ranks.reduce(length, 'max');
  if (length[0] === 0) return undefined;
  const codes = Float64Array.from({ length: length[0] }, (_, k) => text.charCodeAt(k) || 0);
  ranks.reduce(codes, 'max');
  return JSON.parse(Array.from(codes, (code) => String.fromCharCode(code)).join('')) as Data;
}

/** Rank 0's checkpoint, whose `state` must hold only finite numbers. */
export function shareCheckpoint(
  ranks: Communicator,
  checkpoint: Checkpoint | undefined,
): Checkpoint | undefined {
  if (ranks.size === 1) return checkpoint;
  const own = checkpoint?.arrays ?? {};
  const sizes = Object.entries(own).map(([name, { length }]) => ({ name, length }));
  const outline = shareData(ranks, checkpoint && { state: checkpoint.state, sizes });
  if (outline === undefined) return undefined;
  const arrays = outline.sizes.map(({ name, length }) => {
    const values = checkpoint ? own[name] : new Float64Array(length);
    ranks.broadcast(values);
    return [name, values] as const;
  });
  return { state: outline.state, arrays: Object.fromEntries(arrays) };
}

/** Gives every rank the entries that any of them has changed since `before`, which they all had. */
export function shareChanges(
  ranks: Communicator,
  values: Float64Array,
  before: Float64Array,
): void {
  const changes: number[] = [];
  for (let index = 0; index < values.length; index++) {
    if (!Object.is(values[index], before[index])) changes.push(index, values[index]);
  }
  for (const pairs of ranks.gather(Float64Array.from(changes))) {
    for (let k = 0; k < pairs.length; k += 2) values[pairs[k]] = pairs[k + 1];
  }
  ranks.broadcast(values);
  before.set(values);
}
