import type { Scheme } from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers } from '../claim.js';
import {
  afterSteps,
  conservedOf,
  eulerStep,
  faceFluxes,
  type Conserved,
  type FaceLine,
  type Gas,
} from '../face-line.js';
import { demandOrder } from '../order.js';

const ROUNDING = 1e-11;

const frames = fc.record({
  gamma: between(1.1, 1.7),
  angle: between(-3, 3),
  u: between(-2, 2),
  v: between(-2, 2),
  isInLayer: fc.boolean(),
});
type Frame = Omit<FaceLine, 'scheme' | 'isPeriodic'>;

const gases = fc.record({
  density: between(0.5, 2),
  u: between(-1, 1),
  v: between(-1, 1),
  pressure: between(1, 3),
});
const flows = fc.oneof(between(0.5, 1), between(-0.5, -1));

/** A gas that crosses the faces at the speed `flow`. */
function crossing(
  { gamma, angle, u, v }: Frame,
  density: number,
  flow: number,
  pressure = 1,
): Conserved {
  const velocity = { u: u + flow * Math.cos(angle), v: v + flow * Math.sin(angle) };
  return conservedOf({ density, pressure, ...velocity }, gamma);
}

function largestGap(a: readonly Conserved[], b: readonly Conserved[]): number {
  return Math.max(...a.flatMap((cell, i) => cell.map((value, k) => Math.abs(value - b[i][k]))));
}

/** The mean error of a wave of density, carried for a time of 1/4. */
function waveError(
  scheme: Scheme<'finite-volume'>,
  frame: Frame,
  flow: number,
  count: number,
): number {
  const averaging = Math.sin(Math.PI / count) / (Math.PI / count);
  const densityAt = (cell: number, time: number): number =>
    1 + 0.2 * averaging * Math.sin(2 * Math.PI * ((cell + 0.5) / count - flow * time));
  const start = Array.from({ length: count }, (_, cell) =>
    crossing(frame, densityAt(cell, 0), flow),
  );
  const end = afterSteps({ ...frame, scheme, isPeriodic: true }, start, 1 / 4, count);
  return (
    end.reduce((sum, [density], cell) => sum + Math.abs(density - densityAt(cell, 1 / 4)), 0) /
    count
  );
}

function exactFlux(frame: Frame, gas: Gas): Conserved {
  const [normalX, normalY] = [Math.cos(frame.angle), Math.sin(frame.angle)];
  const speed = gas.u * normalX + gas.v * normalY;
  const flow = speed - frame.u * normalX - frame.v * normalY;
  const push = [0, normalX, normalY, speed];
  return conservedOf(gas, frame.gamma).map((value, k) => flow * value + gas.pressure * push[k]);
}

/** Values or fluxes from the frame in which the faces are at rest and their normal is along x. */
function seenFrom({ angle, u, v }: Frame, [mass, along, across, energy]: Conserved): Conserved {
  const x = along * Math.cos(angle) - across * Math.sin(angle);
  const y = along * Math.sin(angle) + across * Math.cos(angle);
  return [mass, x + mass * u, y + mass * v, energy + x * u + y * v + (mass * (u * u + v * v)) / 2];
}

function variationOf(cells: readonly Conserved[]): number {
  return cells.reduce(
    (sum, [density], i) => sum + Math.abs(density - cells[(i + 1) % cells.length][0]),
    0,
  );
}

/** The share of its jump that is left between two cells, some time after a standing shock is run backwards. */
function expansionLeft(scheme: Scheme<'finite-volume'>, frame: Frame, mach: number): number {
  const { gamma } = frame;
  const speed = mach * Math.sqrt(gamma);
  const density = ((gamma + 1) * mach * mach) / ((gamma - 1) * mach * mach + 2);
  const pressure = 1 + speed * speed * (1 - 1 / density);
  const start = Array.from({ length: 40 }, (_, cell) =>
    cell < 20 ? crossing(frame, density, speed / density, pressure) : crossing(frame, 1, speed),
  );
  const end = afterSteps({ ...frame, scheme, isPeriodic: false }, start, 0.1, 100);
  const jumps = end.slice(1).map((cell, i) => Math.abs(cell[0] - end[i][0]));
  return Math.max(...jumps) / (density - 1);
}

export const finiteVolumeCheckers: ClaimCheckers<'finite-volume'> = {
  order: (scheme, { uniform }) => [
    claim(
      `order ${uniform} on uniform moving grids`,
      fc.property(frames, flows, (frame, flow) => {
        const [coarse, fine] = [32, 64].map((count) => waveError(scheme, frame, flow, count));
        demandOrder(Math.log2(coarse / fine), uniform);
      }),
    ),
  ],
  keepsUniformFlow: (scheme) => [
    claim(
      'gives the exact flux of a uniform stream',
      fc.property(frames, gases, (frame, gas) => {
        const cell = conservedOf(gas, frame.gamma);
        const fluxes = faceFluxes({ ...frame, scheme, isPeriodic: true }, [cell, cell]);
        const exact = fluxes.map(() => exactFlux(frame, gas));
        demandSmall("the flux's error", largestGap(fluxes, exact), ROUNDING);
      }),
    ),
  ],
  frameIndependent: (scheme) => [
    claim(
      'is the same in a turned and moving frame',
      fc.property(frames, listOf(8, gases), (frame, row) => {
        const line = { ...frame, scheme, isPeriodic: true };
        const cells = row.map((gas) => conservedOf(gas, frame.gamma));
        const atRest = faceFluxes({ ...line, angle: 0, u: 0, v: 0 }, cells);
        const moved = faceFluxes(
          line,
          cells.map((cell) => seenFrom(frame, cell)),
        );
        const expected = atRest.map((flux) => seenFrom(frame, flux));
        demandSmall("the flux's change", largestGap(moved, expected), ROUNDING);
      }),
    ),
  ],
  totalVariationDiminishing: (scheme) => [
    claim(
      'never raises the total variation of a carried density',
      fc.property(frames, flows, listOf(8, between(0.5, 2)), (frame, flow, levels) => {
        const line = { ...frame, scheme, isPeriodic: true };
        // Plateaus, since it is beside a jump that an unlimited slope overshoots.
        let cells = levels.flatMap((density) =>
          [0, 1, 2].map(() => crossing(frame, density, flow)),
        );
        for (let step = 0; step < 10; step++) {
          const next = eulerStep(line, cells, 0.2);
          const growth = variationOf(next) - variationOf(cells);
          demand(growth <= ROUNDING, `it grows by ${growth.toPrecision(3)} in a step`);
          cells = next;
        }
      }),
    ),
  ],
  spreadsExpansions: (scheme) => [
    claim(
      'spreads a standing expansion shock',
      fc.property(frames, between(1.5, 2), (frame, mach) => {
        demandSmall('the share of the jump that is left', expansionLeft(scheme, frame, mach), 0.25);
      }),
    ),
  ],
};
