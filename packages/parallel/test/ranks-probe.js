// Uses each call of a communicator, and prints on rank 0 what every rank saw.
import { joinMpi } from '../dist/index.js';

const world = await joinMpi();
const { rank } = world;
const seen = [];
for (const periodic of [false, true]) {
  // Long enough that a send must wait for its receive.
  const halo = (value) => ({
    send: new Float64Array(20_000).fill(value),
    receive: new Float64Array(new SharedArrayBuffer(160_008), 8).fill(-1),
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
if (rank === 0) console.log(all.map((values) => values.join(' ')).join('\n'));
world.leave();
