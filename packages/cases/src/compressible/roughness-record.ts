// A roughness's results as plain data, and how they are shown.
import type { Figure } from '@numerov/plot';
import type { RoughnessResult, WallOutline } from '@numerov/shock-fitting';
import { brief, formatTable } from '../text-table.js';

export interface RoughnessRecord extends Omit<RoughnessResult, 'outline'> {
  readonly outline: { readonly [Name in keyof WallOutline]: readonly number[] };
}

export function roughnessLines({
  separations,
  cellReynolds,
  displacedMach,
}: RoughnessRecord): string[] {
  const rows = separations.map(({ from, to, errorEstimate, skinFriction }) => [
    ...[brief(from), brief(to), errorEstimate?.toExponential(1) ?? '-'],
    brief(skinFriction, 2),
  ]);
  return [
    '',
    `The roughness reaches flow at Mach ${brief(displacedMach, 2)}, with a cell Reynolds number of ${brief(cellReynolds, 2)}.`,
    ...(rows.length === 0
      ? ['No separation is found.']
      : formatTable(['separated from', 'to', 'error', 'least skin friction'], rows)),
  ];
}

/** The friction over the separations and as far again on each side, which the whole wall's figure is too wide to show. */
export function roughnessFigures({ outline, separations }: RoughnessRecord): Figure[] {
  if (separations.length === 0) return [];
  const [from, to] = [separations[0].from, separations[separations.length - 1].to];
  const points = outline.distance
    .map((along, k) => [along, outline.skinFriction[k]] as const)
    .filter(([along]) => along > from - (to - from) && along < to + (to - from));
  return [
    {
      title: 'Skin friction around the separations',
      x: { label: 'distance along the wall' },
      y: { label: '2τ / ρU²' },
      series: [{ name: 'skin friction', points }],
      levels: [0],
    },
  ];
}
