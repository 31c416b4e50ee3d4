// How much a bow shock amplifies a wave at the nose.
import { shockHeights } from './fitted-shock.js';
import type { Forcing, FreestreamWave } from './forcing.js';
import { linearShockResponse } from './normal-shock.js';
import { hasNose, type ShockLayer } from './shock-layer.js';
import type { BaseFlow } from './zones.js';

/** The pressure just behind the shock at the nose, over the free-stream wave that makes it. */
export interface NoseResponse {
  /** It is fitted by least squares up to this time, when sound from the shock reaches the wall. */
  readonly until: number;
  readonly computed: number;
  /** That of a plane shock. A curved one departs from it with time. */
  readonly linearTheory: number;
}

/** Sums for the least-squares ratio of the pressure behind the shock to the wave ahead of it. */
export class NoseFit {
  private readonly until: number;
  private readonly steadyPressure: number;
  /** Of their product and of the wave's square, and the signal's largest size. */
  readonly sums = new Float64Array(3);

  constructor(
    private readonly layer: ShockLayer,
    base: Float64Array,
    private readonly wave: FreestreamWave,
  ) {
    const { mesh, gas } = layer.system;
    const { pressure, density } = layer.system.nodeOf(base, 0, mesh.nodes - 1);
    this.steadyPressure = pressure;
    this.until = shockHeights(mesh, base)[0] / Math.sqrt((gas.gamma * pressure) / density);
  }

  add(time: number, state: Float64Array): void {
    if (time > this.until) return;
    const { system } = this.layer;
    const [size] = this.wave.signal.at(time);
    const { pressure } = system.nodeOf(state, 0, system.mesh.nodes - 1);
    this.sums[0] += (size * (pressure - this.steadyPressure)) / system.gas.gasConstant;
    this.sums[1] += size * size * this.wave.amplitude;
    this.sums[2] = Math.max(this.sums[2], Math.abs(size));
  }

  /** There is none if the wave had hardly arrived by then. */
  result(): NoseResponse | undefined {
    const [product, square, largest] = this.sums;
    if (largest < 0.01) return undefined;
    const { mach, gamma } = this.layer.system.gas;
    const linearTheory = linearShockResponse(this.wave.type, mach, gamma).pressure;
    return { until: this.until, computed: product / square, linearTheory };
  }
}

export function noseFit(
  { layer, state }: BaseFlow,
  forcing: readonly Forcing[],
): NoseFit | undefined {
  const [wave] = forcing;
  if (forcing.length > 1 || wave.type === 'blowing-suction' || (wave.angle ?? 0) !== 0)
    return undefined;
  return hasNose(layer.flow) ? new NoseFit(layer, state, wave) : undefined;
}
