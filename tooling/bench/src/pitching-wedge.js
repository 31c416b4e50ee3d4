// The example of a pitching wedge (Zhong & Shen 1997), and the same wedge at a tenth of its frequency.
import { runExample, statusLine } from './long-examples.js';
import { runCase } from './runners.js';

const SLOWING = 10;
/** In periods: those of the example, and those after which the angle falls through half its amplitude. */
const [EXAMPLE_PERIODS, SLOW_PERIODS] = [1.25, 5 / 12];
const MOST_GAP = 0.02;

/** `example` is the case as its result holds it. */
export function slowLines(example) {
  const { motion, time, ...held } = example;
  const coarse = { ...held, mesh: { ...held.mesh, cells: [20, 30] }, estimateError: false };
  const { response } = runCase({
    ...coarse,
    motion: { ...motion, frequency: motion.frequency / SLOWING },
    time: { end: (time.end * SLOWING * SLOW_PERIODS) / EXAMPLE_PERIODS },
  }).result;
  const angles = response.angleOfAttack;
  return [angles.indexOf(Math.max(...angles)), angles.length - 1].flatMap((k) => {
    const { loads } = runCase({ ...coarse, angleOfAttack: angles[k] }).result;
    return Object.entries(loads).map(([name, steady]) => {
      const moving = response.loads[name][k];
      const gap = Math.abs(moving / steady - 1);
      const values = `${moving.toFixed(4)} against a steady ${steady.toFixed(4)}`;
      return {
        text: `${name} at ${angles[k].toFixed(2)} degrees: ${values}, ${(100 * gap).toFixed(2)}% apart (at most ${100 * MOST_GAP}%)`,
        met: gap <= MOST_GAP,
      };
    });
  });
}

function pitchingWedge() {
  const result = runExample('pitching-wedge');
  return [statusLine(result), ...slowLines(result.case)];
}

export const pitchingWedgeBenchmarks = { 'pitching-wedge': pitchingWedge };
