import { joinMpi } from '../dist/index.js';
import { probe } from './probe.js';

const world = await joinMpi();
const lines = probe(world);
if (world.rank === 0) console.log(lines.join('\n'));
world.leave();
