import type { FileContent } from '@numerov/io';
import type { Figure } from '@numerov/plot';
import {
  formatStencil,
  modifiedWavenumber,
  pointsPerWavelength,
  type Stencil,
} from '@numerov/stencil';
import { brief, formatTable } from './text-table.js';

const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-6];

export interface StencilPresentation {
  readonly summary: string;
  /** The stencil with its resolution, as JSON holds it. */
  readonly record: Stencil & {
    readonly pointsPerWavelength: readonly {
      readonly tolerance: number;
      readonly points: number;
    }[];
  };
  /** `stencil.json`, and `stencil.html` with the plots. */
  files(): Promise<FileContent[]>;
}

function resolutionFigures(stencil: Stencil): Figure[] {
  const waves = Array.from({ length: 200 }, (_, k) => (Math.PI * (k + 1)) / 200).map((kh) => ({
    kh,
    exact: kh ** stencil.derivative,
    ...modifiedWavenumber(stencil, kh),
  }));
  const x = { label: 'k h' };
  const series = [
    {
      name: 'exact',
      style: 'dashed' as const,
      points: waves.map(({ kh, exact }) => [kh, exact] as const),
    },
    { name: 'real part', points: waves.map(({ kh, re }) => [kh, re] as const) },
    { name: 'imaginary part', points: waves.map(({ kh, im }) => [kh, im] as const) },
  ];
  const errors = waves.map(
    ({ kh, exact, re, im }) => [kh, Math.max(1e-16, Math.hypot(re - exact, im) / exact)] as const,
  );
  return [
    { title: 'Modified wavenumber', x, y: { label: `(k h)^${stencil.derivative}` }, series },
    {
      title: 'Resolution',
      x,
      y: { label: 'relative error', scale: 'log' },
      series: [{ name: 'error', points: errors }],
    },
  ];
}

export function presentStencil(stencil: Stencil): StencilPresentation {
  const { derivative, order, truncation } = stencil;
  const resolution = TOLERANCES.map((tolerance) => ({
    tolerance,
    points: pointsPerWavelength(stencil, tolerance),
  }));
  const weights = (['implicit', 'values', 'gradients'] as const).flatMap((part) =>
    stencil[part].map(({ offset, exact, weight }) => [part, brief(offset), exact, String(weight)]),
  );
  const summary = [
    formatStencil(stencil),
    Number.isFinite(order)
      ? `Order ${order}, with the leading error ${truncation.exact} h^${order} u(${order + derivative})`
      : 'It is exact.',
    '',
    ...formatTable(['part', 'offset', 'weight', 'as a decimal'], weights),
    '',
    ...formatTable(
      ['relative error', 'points per wavelength'],
      resolution.map(({ tolerance, points }) => [tolerance.toExponential(), brief(points, 3)]),
    ),
  ].join('\n');
  const record = { ...stencil, pointsPerWavelength: resolution };
  return {
    summary,
    record,
    async files() {
      const { renderReport } = await import('@numerov/plot');
      const appendices = [{ heading: 'LaTeX', text: formatStencil(stencil, 'latex') }];
      return [
        {
          name: 'stencil.html',
          content: renderReport({
            title: 'Numerov: stencil',
            warnings: [],
            summary,
            figures: resolutionFigures(stencil),
            appendices,
          }),
        },
        { name: 'stencil.json', content: `${JSON.stringify(record)}\n` },
      ];
    },
  };
}
