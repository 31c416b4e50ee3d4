// What parallel theory predicts for the mode of one frequency that grows most.
import { Complex, complex, type BoundaryLayer, type Interval } from '@numerov/core';
import { nFactors, type AccuracyOptions, type NFactorCurve } from '@numerov/lst';
import { gaussLegendre, interpolationStencil } from '@numerov/mesh';

export class WaveTheory {
  readonly curve: NFactorCurve;
  private readonly places: Float64Array;
  /** Per metre. */
  private readonly alphas: readonly Complex[];
  private readonly errors: readonly number[];

  constructor(
    private readonly layer: BoundaryLayer,
    frequency: number,
    readonly range: Interval,
    options: AccuracyOptions,
  ) {
    [this.curve] = nFactors({ layer, x: range, frequency: [frequency] }, options).curves;
    const { stations } = this.curve;
    this.places = Float64Array.from(stations, ({ x = NaN }) => x);
    const perMetre = stations.map(({ reynolds }, k) => reynolds / this.places[k]);
    this.alphas = stations.map(({ alpha }, k) => Complex.scale(alpha, perMetre[k]));
    this.errors = stations.map(({ errorEstimate }, k) => (errorEstimate ?? 0) * perMetre[k]);
  }

  /** Whether the mode was followed that far. */
  covers(x: number): boolean {
    const { places } = this;
    return places.length > 1 && x > 0.99999 * places[0] && x < 1.00001 * places[places.length - 1];
  }

  /** α, per metre. */
  alphaAt(x: number): Complex {
    const { start, weights } = interpolationStencil(this.places, x, 4);
    return weights[0].reduce(
      (sum, weight, k) => Complex.add(sum, Complex.scale(this.alphas[start + k], weight)),
      complex(0),
    );
  }

  /** The turn of the wave's phase, ∫Re α ds, and its gain in N, −∫Im α ds, with the error of either. */
  between(from: number, to: number): { phase: number; gain: number; error: number } {
    if (to < from) {
      const { phase, gain, error } = this.between(to, from);
      return { phase: -phase, gain: -gain, error };
    }
    const ends = [from, ...this.places.filter((x) => x > from && x < to), to];
    const total = { phase: 0, gain: 0, error: 0 };
    for (let cell = 0; cell + 1 < ends.length && to > from; cell++) {
      const { wallStretch } = this.layer.at(ends[cell]);
      const { points, weights } = gaussLegendre(2, [ends[cell], ends[cell + 1]]);
      for (const [k, x] of points.entries()) {
        const [alpha, length] = [this.alphaAt(x), wallStretch * weights[k]];
        const { start } = interpolationStencil(this.places, x, 2);
        total.phase += length * alpha.re;
        total.gain -= length * alpha.im;
        total.error += (length * (this.errors[start] + this.errors[start + 1])) / 2;
      }
    }
    return total;
  }

  /** The neutral point from which the wave has grown most at `x`. There is none if it grew from further upstream. */
  branchOne(x: number): number | undefined {
    const first = this.places[0];
    const candidates = [first, ...(this.curve.neutralX ?? []).filter((place) => place < x)];
    const gains = candidates.map((place) => this.between(place, x).gain);
    const best = gains.indexOf(Math.max(...gains));
    return best > 0 && gains[best] > 0 ? candidates[best] : undefined;
  }

  /** Whether a start further upstream could find a neutral point. */
  growsFromStart(): boolean {
    return this.alphas.length > 0 && this.alphas[0].im < 0;
  }
}
