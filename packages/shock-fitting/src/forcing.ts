// Disturbances of the free stream and of the wall. All begin at t = 0.
import type { FlowState, Position } from '@numerov/compressible';
import { checkNumber, NumerovError } from '@numerov/core';
import type { Upstream } from './fitted-shock.js';

/** A history that is 0 up to t = 0. */
export interface Signal {
  at(time: number): readonly [value: number, rate: number];
  /** The shortest period that matters in it. */
  readonly period: number;
  /** Of a sine. A signal without it must die out. */
  readonly omega?: number;
}

const SILENCE = [0, 0] as const;

/** sin(ωt), which rises smoothly to its full size over `ramp` periods. */
export function sineWave(omega: number, ramp = 2): Signal {
  const period = (2 * Math.PI) / checkNumber('omega', omega, { above: 0, below: Infinity });
  const rise = period * checkNumber('ramp', ramp, { above: 0, below: Infinity });
  return {
    period,
    omega,
    at(time) {
      if (time <= 0) return SILENCE;
      const angle = Math.PI * Math.min(1, time / rise);
      const size = (1 - Math.cos(angle)) / 2;
      const growth = time < rise ? (Math.PI * Math.sin(angle)) / (2 * rise) : 0;
      const [sine, cosine] = [Math.sin(omega * time), Math.cos(omega * time)];
      return [size * sine, growth * sine + size * omega * cosine];
    },
  };
}

/** exp(−(t/duration − 5)²), which is 1e-11 when it begins. */
export function gaussianPulse(duration: number): Signal {
  checkNumber('duration', duration, { above: 0, below: Infinity });
  return {
    // Its spectrum has fallen to a tenth there.
    period: 2 * duration,
    at(time) {
      const phase = time / duration - 5;
      const value = Math.exp(-phase * phase);
      return time <= 0 ? SILENCE : [value, (-2 * phase * value) / duration];
    },
  };
}

export type WaveType = 'fast-acoustic' | 'slow-acoustic' | 'entropy' | 'vorticity';

/** A plane wave in the free stream. */
export interface FreestreamWave {
  readonly type: WaveType;
  /** Over the free stream's pressure for sound, its density for entropy, and its speed for vorticity. */
  readonly amplitude: number;
  /** From the stream to the wave's normal, in degrees. Default 0. */
  readonly angle?: number;
  readonly signal: Signal;
}

/** A slot that blows from its first half while it sucks from its second. */
export interface WallSlot {
  readonly type: 'blowing-suction';
  /** Of ρv, over the free stream's. */
  readonly amplitude: number;
  /** Along the surface. */
  readonly from: number;
  readonly to: number;
  readonly signal: Signal;
}

export type Forcing = FreestreamWave | WallSlot;

/** The shape of a slot's mass flux (Duan, Wang & Zhong 2010). Its integral is 0. */
export function slotShape({ from, to }: WallSlot, distance: number): number {
  const position = (2 * (distance - from)) / (to - from);
  const fromEdge = Math.min(position, 2 - position);
  if (fromEdge <= 0) return 0;
  const size = 20.25 * fromEdge ** 5 - 35.4375 * fromEdge ** 4 + 15.1875 * fromEdge ** 3;
  return position < 1 ? size : -size;
}

/** A wave's speed along its normal, over the free stream's. */
export function phaseSpeed(
  { type, angle = 0 }: Pick<FreestreamWave, 'type' | 'angle'>,
  mach: number,
): number {
  const sound = type === 'fast-acoustic' ? 1 : type === 'slow-acoustic' ? -1 : 0;
  const speed =
    Math.cos((checkNumber('angle', angle, { min: -90, max: 90 }) * Math.PI) / 180) + sound / mach;
  if (speed > 1e-3) return speed;
  throw new NumerovError('invalid-input', `is so steep that the wave does not run downstream`, {
    place: 'angle',
    cure: 'Give a smaller one.',
  });
}

/** The change of the free stream at the crest of a wave of unit amplitude. */
export function waveShape(type: WaveType, radians: number, mach: number, gamma: number): FlowState {
  const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
  if (type === 'entropy') return { density: 1, u: 0, v: 0, pressure: 0 };
  if (type === 'vorticity') return { density: 0, u: -sine, v: cosine, pressure: 0 };
  const speed = (type === 'fast-acoustic' ? 1 : -1) / (gamma * mach);
  return {
    density: 1 / gamma,
    u: speed * cosine,
    v: speed * sine,
    pressure: 1 / (gamma * mach * mach),
  };
}

export interface StreamOptions {
  readonly mach: number;
  readonly gamma: number;
  readonly waves?: readonly FreestreamWave[];
  /** Each wave's front reaches the first of these points at t = 0. */
  readonly front?: readonly Position[];
  /** Whether y = 0 is a mirror. Each wave is then the mean of itself and its image. */
  readonly mirrored?: boolean;
}

/** Its signal is that at the time t + lead − x·delayX − y·delayY. */
interface PlaneWave extends FreestreamWave {
  readonly shape: FlowState;
  readonly delayX: number;
  readonly delayY: number;
  readonly lead: number;
}

function planeWaves(options: StreamOptions): PlaneWave[] {
  const { mach, gamma, waves = [], front = [[0, 0]], mirrored = false } = options;
  return waves.flatMap((wave) => {
    const radians = ((wave.angle ?? 0) * Math.PI) / 180;
    const shape = waveShape(wave.type, radians, mach, gamma);
    const speed = phaseSpeed(wave, mach);
    const [delayX, delayY] = [Math.cos(radians) / speed, Math.sin(radians) / speed];
    const leads = front.map(
      ([x, y]) => x * delayX + (mirrored ? -Math.abs(y * delayY) : y * delayY),
    );
    const part = { ...wave, shape, delayX, delayY, lead: Math.min(...leads) };
    if (!mirrored || (radians === 0 && shape.v === 0)) return part;
    const half = { ...part, amplitude: wave.amplitude / 2 };
    return [half, { ...half, delayY: -delayY, shape: { ...shape, v: -shape.v } }];
  });
}

/** When the first wave reaches any of these points. */
export function arrivalTime(options: StreamOptions, points: readonly Position[]): number {
  return planeWaves(options)
    .flatMap(({ delayX, delayY, lead }) => points.map(([x, y]) => x * delayX + y * delayY - lead))
    .reduce((soonest, time) => Math.min(soonest, time), Infinity);
}

/** The stream ρ = u = T = 1, with its waves. */
export function freestream(options: StreamOptions): Upstream {
  const { mach, gamma } = options;
  const uniform = { density: 1, u: 1, v: 0, pressure: 1 / (gamma * mach * mach) };
  const parts = planeWaves(options);
  if (parts.length === 0) return { at: () => uniform };

  function sum(base: FlowState, sizeOf: (part: PlaneWave) => number): FlowState {
    let { density, u, v, pressure } = base;
    for (const part of parts) {
      const size = part.amplitude * sizeOf(part);
      density += size * part.shape.density;
      u += size * part.shape.u;
      v += size * part.shape.v;
      pressure += size * part.shape.pressure;
    }
    return { density, u, v, pressure };
  }

  const rest = { density: 0, u: 0, v: 0, pressure: 0 };
  return {
    at: (x, y, time) =>
      sum(
        uniform,
        ({ signal, delayX, delayY, lead }) => signal.at(time + lead - x * delayX - y * delayY)[0],
      ),
    rateAt: (x, y, time, u, v) =>
      sum(rest, ({ signal, delayX, delayY, lead }) => {
        const [, rate] = signal.at(time + lead - x * delayX - y * delayY);
        return rate * (1 - u * delayX - v * delayY);
      }),
  };
}
