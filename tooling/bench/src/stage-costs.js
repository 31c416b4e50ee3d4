// On two ranks: prints the seconds that each part of one stage of a large viscous flow takes.
import { StationBlock } from '@numerov/compressible';
import { sutherlandViscosity } from '@numerov/gas';
import { joinMpi } from '@numerov/parallel';
import { plate } from '@numerov/shock-fitting';
import { shockLayer, startingState } from '@numerov/shock-fitting/internal';

const CELLS = [2560, 120];

/** The median of several batches of calls. */
function secondsOf(work, calls) {
  const batches = Array.from({ length: 9 }, () => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) work();
    return (performance.now() - start) / 1000 / calls;
  });
  return batches.sort((a, b) => a - b)[4];
}

const world = await joinMpi();
const transport = { reynolds: 13200, viscosity: sutherlandViscosity(110.4 / 48.69) };
const layer = shockLayer(
  { body: plate({ from: 30, to: 500 }), gas: { mach: 5.92, transport } },
  CELLS,
);
const { system } = layer;
system.load(startingState(layer));

const whole = secondsOf(() => system.evaluate(0), 4);
const blocks = [4, 16, 64].map((ranks) => {
  const block = new StationBlock(system, ranks / 2, ranks);
  return { ranks, seconds: secondsOf(() => system.evaluate(0, block), 4 * ranks) };
});
const votes = new Float64Array(2);
const agreement = secondsOf(() => world.reduce(votes, 'max'), 1000);

const length = new StationBlock(system).halo * (4 * system.mesh.stride + system.gridUnknowns);
const stations = system.arrays.state.view().subarray(0, length);
const sides = [0, 1].map(() => ({
  send: new Float64Array(length),
  receive: new Float64Array(length),
}));
// On a ring, each of two ranks has both sides, as an inner block has.
const halo = secondsOf(() => {
  for (const { send } of sides) send.set(stations);
  world.exchange(...sides, { periodic: true });
  for (const { receive } of sides) stations.set(receive);
}, 300);
if (world.rank === 0) console.log(JSON.stringify({ cells: CELLS, whole, blocks, agreement, halo }));
world.leave();
