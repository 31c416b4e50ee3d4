// Which sides a multi-layer flow takes, and where they are.
import { checkNumber, NumerovError } from '@numerov/core';
import type { FlowState, GasModel } from './gas.js';
import type { NoSlipWall, Side, Sides } from './sides.js';

const ENDS = [
  ['left', 'right'],
  ['bottom', 'top'],
] as const;

/** Disturbances decay at this value. At 100 they grow in a corner. */
const MOST_CELL_REYNOLDS = 30;

/** A side, at the lower (0) or upper end of an axis. */
export interface PlacedSide {
  readonly name: string;
  readonly side: Side;
  readonly axis: number;
  readonly end: 0 | 1;
}

function refuse(name: string, problem: string, cure: string): never {
  throw new NumerovError('invalid-input', problem, { place: `sides.${name}`, cure });
}

function checkWall({ name, axis }: PlacedSide, wall: NoSlipWall, gas: GasModel): void {
  const { temperature, velocity = [0, 0], massFlux } = wall;
  if (gas.transport === undefined)
    refuse(name, 'an inviscid gas slips', 'Give the gas a transport.');
  if (temperature !== 'adiabatic') {
    checkNumber(`sides.${name}.temperature`, temperature, { above: 0, below: Infinity });
  }
  checkNumber(`sides.${name}.velocity`, velocity[1 - axis], { above: -Infinity, below: Infinity });
  if (massFlux !== undefined || velocity[axis] !== 0) {
    refuse(name, 'a multi-layer wall lets no gas through', 'Let it only slide, or use FlowSystem.');
  }
}

function checkSide(placed: PlacedSide, gas: GasModel): void {
  const { name, side, axis } = placed;
  const normal = axis === 0 ? 'x' : 'y';
  if (side.type === 'no-slip') checkWall(placed, side, gas);
  else if (side.type === 'symmetry') {
    if (side.normal !== normal)
      refuse(name, `its normal is ${normal}`, `Give normal: '${normal}'.`);
  } else if (!['slip', 'inflow', 'outflow'].includes(side.type)) {
    refuse(name, `a multi-layer flow has no '${side.type}' side`, 'Use FlowSystem.');
  }
}

/** The sides that are not periodic. Where two meet, the later one's values hold. */
export function placeSides(
  sides: Sides | undefined,
  dimensions: number,
  gas: GasModel,
): PlacedSide[] {
  if (sides === undefined) return [];
  if (dimensions === 1 && (sides.left ?? sides.right) !== undefined) {
    refuse(
      sides.left ? 'left' : 'right',
      'a 1D flow has no such side',
      'Give only bottom and top.',
    );
  }
  return ENDS.slice(dimensions === 1 ? 1 : 0).flatMap((names, axis) => {
    const pair = ([0, 1] as const).map((end) => {
      const name = names[end];
      const side = sides[name] ?? refuse(name, 'is missing', 'Give all four sides in 2D.');
      return { name, side, axis, end };
    });
    const bounded = pair.filter(({ side }) => side.type !== 'periodic');
    if (bounded.length === 1) {
      refuse(bounded[0].name, 'faces a periodic side', 'Make both ends periodic, or neither.');
    }
    for (const placed of bounded) checkSide(placed, gas);
    if (bounded.length > 0 && dimensions > 1 && gas.transport === undefined) {
      const problem = 'inviscid multi-layer flow in 2D is unstable at a side that is not periodic';
      refuse(bounded[0].name, problem, 'Use FlowSystem.');
    }
    return bounded;
  });
}

/** Imposing every value, or none, is well posed only where the gas crosses faster than sound. */
export function checkCrossing(
  { name, side, axis, end }: PlacedSide,
  state: FlowState,
  gas: GasModel,
): void {
  if (side.type !== 'inflow' && side.type !== 'outflow') return;
  const inward = (1 - 2 * end) * (axis === 0 ? state.u : state.v);
  const mach = (side.type === 'inflow' ? inward : -inward) / soundSpeedOf(state, gas);
  if (mach <= 1) {
    const problem = `the ${side.type} has a normal Mach number of ${mach.toPrecision(3)}`;
    refuse(name, problem, 'Keep it above 1 on the whole side, or use FlowSystem.');
  }
}

/** In 2D it is viscosity that keeps the closures stable, so ρch/μ must be small. */
export function checkCellReynolds(
  { name }: PlacedSide,
  state: FlowState,
  gas: GasModel,
  width: number,
): void {
  if (gas.transport === undefined) return;
  const [viscosity] = gas.transport.viscosity(state.pressure / (state.density * gas.gasConstant));
  const reynolds =
    (gas.transport.reynolds * state.density * soundSpeedOf(state, gas) * width) / viscosity;
  if (reynolds > MOST_CELL_REYNOLDS) {
    const problem = `the cell Reynolds number ρch/μ is ${reynolds.toPrecision(3)}, which may be unstable`;
    refuse(
      name,
      problem,
      `Take cells that bring it below ${MOST_CELL_REYNOLDS}, or use FlowSystem.`,
    );
  }
}

function soundSpeedOf({ density, pressure }: FlowState, { gamma }: GasModel): number {
  return Math.sqrt((gamma * pressure) / density);
}
