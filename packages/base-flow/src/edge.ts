import type { ParallelFlow } from '@numerov/core';

/** Warns if U, W or T would still change by more than `level` over another height of the domain. */
export function edgeWarnings(flow: ParallelFlow, level: number): string[] {
  if (flow.geometry === 'channel') return [];
  const [wall, top] = flow.domain;
  const { u, w, temperature } = flow.at(top);
  const change = (top - wall) * Math.max(...[u, w, temperature].map((jet) => Math.abs(jet[1])));
  if (change <= level) return [];
  return [
    `The profile has not reached the edge: height times gradient is still ${change.toPrecision(2)} ` +
      'at its top, above which it is taken as uniform. Extend it further from the wall.',
  ];
}
