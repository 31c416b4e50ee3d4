/** Uses each call of a communicator. Rank 0 returns a line for what each rank saw. */
export function probe(world) {
  const { rank } = world;
  const seen = [];
  for (const periodic of [false, true]) {
    // Long enough that MPI's send must wait for its receive, and that threads need two rounds.
    const halo = (value) => ({
      send: new Float64Array(40_000).fill(value),
      receive: new Float64Array(new SharedArrayBuffer(320_008), 8).fill(-1),
    });
    const [before, after] = [halo(10 * rank + 1), halo(10 * rank + 2)];
    world.exchange(before, after, { periodic });
    seen.push(before.receive.at(-1), after.receive[0]);
  }
  for (const reduction of ['sum', 'min', 'max']) {
    const values = Float64Array.of(rank + 2, rank === 1 ? NaN : 0);
    world.reduce(values, reduction);
    seen.push(...values);
  }
  const shared = Float64Array.of(rank + 7);
  world.broadcast(shared);
  const all = world.gather(Float64Array.of(...seen, ...shared, ...new Array(rank).fill(99)));
  return all.map((values) => values.join(' '));
}
