import type { FlowPoint, Interval, LayerGuide, ParallelFlow } from '@numerov/core';
import { arcsineNodes, equidistribute } from '@numerov/mesh';
import { freeStreamOf, isPhysical, unphysical } from './operator/sampled-operator.js';
import type { SystemSize } from './operator/shape.js';

const SURVEY_CELLS = 200;

/** The shares of the nodes that are spread evenly, kept near the walls, and put where the profile varies. */
const SHARES = { even: 0.3, wall: 0.3, profile: 0.4 };

/** What meshes and searches need to know about a flow, from one pass over its profile. */
export class FlowSurvey {
  readonly freeStream: FlowPoint;
  readonly speedRange: Interval;
  /** The greatest speed of sound; infinite at Mach 0. */
  readonly soundSpeed: number;
  private readonly heights: Float64Array;
  private readonly points: readonly FlowPoint[];
  /** The running integral, from 0 to 1, of a measure of how fast the profile varies. */
  private readonly variation: Float64Array;
  private readonly hasCrossFlow: boolean;
  private readonly isIsothermal: boolean;

  constructor(readonly flow: ParallelFlow) {
    this.heights = arcsineNodes(flow.domain, SURVEY_CELLS, 0);
    const points = Array.from(this.heights, (y) => flow.at(y));
    const fault = points.findIndex(
      (point) => !isPhysical(point, flow.gas.viscosity(point.temperature[0])),
    );
    if (fault >= 0) throw unphysical(this.heights[fault]);
    const speeds = points.map(({ u }) => u[0]);
    const temperatures = points.map(({ temperature }) => temperature[0]);
    this.points = points;
    this.freeStream = freeStreamOf(flow);
    this.speedRange = [Math.min(...speeds), Math.max(...speeds)];
    this.soundSpeed = Math.sqrt(Math.max(...temperatures)) / flow.mach;
    this.hasCrossFlow = points.some(({ w }) => w[0] !== 0 || w[1] !== 0);
    this.isIsothermal = points.every(
      ({ temperature, pressure }) => Math.abs(temperature[1]) + Math.abs(pressure[1]) < 1e-14,
    );
    this.variation = this.integrateVariation();
  }

  /** The smallest system that holds the modes that have a wall pressure. */
  systemSize(beta: number): SystemSize {
    if (beta !== 0 || this.hasCrossFlow) return 8;
    return this.flow.mach === 0 && this.isIsothermal ? 4 : 6;
  }

  /** For waves with `frequency` = R|ω|, whose Stokes layers are √(ν/frequency) thick. */
  guide(frequency: number): LayerGuide {
    const { domain } = this.flow;
    return {
      domain,
      landmarks: this.landmarks(),
      adaptedNodes: (cells) => equidistribute(this.heights, this.measure(frequency), cells),
    };
  }

  /** The first height where U has reached `fraction` of its greatest value. */
  heightOfSpeed(fraction: number): number {
    const wanted = fraction * this.speedRange[1];
    return this.heights[
      Math.max(
        1,
        this.points.findIndex(({ u }) => u[0] >= wanted),
      )
    ];
  }

  private landmarks(): number[] {
    const gradients = this.points.map(({ temperature }) => Math.abs(temperature[1]));
    const steepest = this.heights[gradients.indexOf(Math.max(...gradients))];
    return [steepest, this.heightOfSpeed(0.95)].sort((a, b) => a - b);
  }

  /**
   * The square root spreads nodes into the tails of a gradient. ln T, not T, finds the thin, cold
   * edge of a hypersonic layer, which holds the critical layer.
   */
  private integrateVariation(): Float64Array {
    const { heights } = this;
    const density = this.points.map(({ u, w, temperature }) =>
      Math.sqrt(Math.hypot(u[1], w[1], temperature[1] / temperature[0]) + 1e-12),
    );
    const total = new Float64Array(heights.length);
    for (let i = 1; i < heights.length; i++) {
      total[i] = total[i - 1] + (density[i - 1] + density[i]) * (heights[i] - heights[i - 1]);
    }
    return total.map((value) => value / total[SURVEY_CELLS]);
  }

  /** The function in whose equal steps the adapted mesh is laid. */
  private measure(frequency: number): Float64Array {
    const { flow, points } = this;
    const [bottom, top] = flow.domain;
    const span = top - bottom;
    const nearWall = ({ temperature, pressure }: FlowPoint): ((distance: number) => number) => {
      const kinematic = (flow.gas.viscosity(temperature[0])[0] * temperature[0]) / pressure[0];
      const thickness = 2 * Math.sqrt(kinematic / frequency);
      return (distance) => Math.log1p(distance / thickness) / Math.log1p(span / thickness);
    };
    const lower = nearWall(points[0]);
    const upper = nearWall(points[SURVEY_CELLS]);
    return this.heights.map((y, i) => {
      const wall = lower(y - bottom) - (flow.geometry === 'channel' ? upper(top - y) : 0);
      const even = (y - bottom) / span;
      return SHARES.even * even + SHARES.wall * wall + SHARES.profile * this.variation[i];
    });
  }
}

const surveys = new WeakMap<ParallelFlow, FlowSurvey>();

export function surveyOf(flow: ParallelFlow): FlowSurvey {
  const survey = surveys.get(flow) ?? new FlowSurvey(flow);
  surveys.set(flow, survey);
  return survey;
}
