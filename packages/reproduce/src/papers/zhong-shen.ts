import type { CapturedRecord, CompressibleRecord } from '@numerov/cases';
import {
  AIR_GAMMA,
  AIR_GAS_CONSTANT,
  AIR_SUTHERLAND_CONSTANT,
  AIR_VISCOSITY,
  sutherlandViscosity,
} from '@numerov/gas';
import type { Drawing, Paper } from '../paper.js';
import { drawnFlow, solved, withError } from '../solving.js';

/** As printed, in Pa, K and m. */
interface Conditions {
  readonly mach: number;
  readonly pressure: number;
  readonly temperature: number;
  readonly wallTemperature: number;
  readonly radius: number;
}

const CYLINDER: Conditions = {
  mach: 6,
  pressure: 486,
  temperature: 280,
  wallTemperature: 300,
  radius: 0.005,
};
const WEDGE: Conditions = {
  mach: 8.03,
  pressure: 985,
  temperature: 800,
  wallTemperature: 1000,
  radius: 0.0254,
};
/** In Hz. */
const FREQUENCY = 1000;

function speedOf({ mach, temperature }: Conditions): number {
  return mach * Math.sqrt(AIR_GAMMA * AIR_GAS_CONSTANT * temperature);
}

/** On the radius, for air. */
function reynoldsOf(conditions: Conditions): number {
  const { pressure, temperature, radius } = conditions;
  const law = sutherlandViscosity(AIR_SUTHERLAND_CONSTANT / AIR_VISCOSITY.temperature);
  const viscosity = AIR_VISCOSITY.viscosity * law(temperature / AIR_VISCOSITY.temperature)[0];
  const density = pressure / (AIR_GAS_CONSTANT * temperature);
  return (density * speedOf(conditions) * radius) / viscosity;
}

function gasKeys(conditions: Conditions): object {
  const { mach, temperature, wallTemperature } = conditions;
  return {
    freestream: { mach, temperature, reynolds: reynoldsOf(conditions) },
    wall: { temperature: wallTemperature },
  };
}

async function drawCylinder(): Promise<Drawing> {
  const flow = { ...gasKeys(CYLINDER), body: { type: 'cylinder' }, steady: { tolerance: 1e-4 } };
  const fitted = await solved<CompressibleRecord>({
    problem: 'compressible',
    ...flow,
    mesh: { cells: [24, 40] },
  });
  return drawnFlow<CapturedRecord>(
    { ...flow, shock: 'captured', mesh: { cells: [20, 40] } },
    ({ standOff, errors }) =>
      `The stand-off is ${withError(standOff, errors?.standOff)}, and that of a fitted shock ${withError(fitted.standOff, fitted.errors?.standOff)}.`,
  );
}

function rangeOf(values: readonly number[] = [], error = NaN): string {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  return `from ${least.toFixed(3)} to ${greatest.toFixed(3)} (estimate ${error.toFixed(3)})`;
}

function drawWedge(): Promise<Drawing> {
  const period = speedOf(WEDGE) / (FREQUENCY * WEDGE.radius);
  const keys = {
    ...gasKeys(WEDGE),
    shock: 'captured',
    body: { type: 'blunt-wedge', halfAngle: 15, length: 4 },
    lengthUnit: WEDGE.radius,
    pivot: 1,
    motion: { type: 'pitching', amplitude: 12, frequency: FREQUENCY, ramp: 0.25 },
    time: { end: 1.25 * period },
    mesh: { cells: [40, 60] },
    probes: [{ along: 0 }, { along: 3 }, { along: -3 }],
  };
  return drawnFlow<CapturedRecord>(keys, ({ response }) => {
    const lift = rangeOf(response?.loads.lift, response?.loadErrors?.lift);
    const moment = rangeOf(response?.loads.moment, response?.loadErrors?.moment);
    return `The paper gives no half angle, length or pivot. With 15 degrees, 4 radii and the centre of the nose, the lift runs ${lift}, and the moment ${moment}.`;
  });
}

export const zhongShen: Paper = {
  id: 'zhong-shen-1997',
  source: 'Zhong & Shen 1997',
  subject: 'semi-implicit TVD finite volumes on moving grids',
  tables: [
    {
      name: 'Conditions',
      shows: 'the similarity parameters that follow from the stated gas and body',
      reason: {
        cause: 'paper',
        text: 'It contradicts the stated pressure, temperature, radius and frequency, which our flows keep.',
      },
      entries: () => [
        ['cylinder, Reynolds number', 2.5e5, reynoldsOf(CYLINDER)],
        ['wedge, Reynolds number', 2.573e5, reynoldsOf(WEDGE)],
        // k = ωr/2U
        ['wedge, reduced frequency', 0.025, (Math.PI * FREQUENCY * WEDGE.radius) / speedOf(WEDGE)],
      ],
    },
  ],
  plots: [
    { name: 'Figure 1', shows: 'the bow shock of a cylinder at Mach 6', draw: drawCylinder },
    {
      name: 'Figures 5 to 22',
      shows: 'a blunt wedge that pitches at Mach 8.03',
      isSlow: true,
      draw: drawWedge,
    },
  ],
};
