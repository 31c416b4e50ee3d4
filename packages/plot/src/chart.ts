// What all figures share: axes, series with their legend, and the SVG document.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Axis, Point, Series } from './figure.js';

/** The palette of Okabe & Ito 2008, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
export const GREY = '#a0a4a8';
export const INK = '#202428';
export const WIDTH = 560;
const LEGEND_ROW = 18;
export const MARGIN_LEFT = 72;
export const MARGIN_BOTTOM = 44;

/** A number to so many significant digits, with an exponent only where it is large or small. */
export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e5);
  const rounded = Number(value.toPrecision(digits));
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export function scaleOf({ label, scale = 'linear', domain }: Axis): Plot.ScaleOptions {
  const tickFormat = (value: number): string => formatNumber(value);
  const shared = {
    label,
    type: scale,
    labelAnchor: 'center',
    labelArrow: 'none',
    grid: true,
    ticks: 6,
    domain,
  } as const;
  return scale === 'log'
    ? { ...shared, tickFormat: '~e' }
    : { ...shared, nice: domain === undefined, tickFormat };
}

function marksOf({ style = 'line', points, name }: Series, colour: string): Plot.Markish[] {
  const data = points as Point[];
  const strokeWidth = name === undefined ? 1 : 1.8;
  const line = Plot.line(data, {
    stroke: colour,
    strokeWidth,
    strokeDasharray: style === 'dashed' ? '5 4' : undefined,
    clip: true,
  });
  const dots = Plot.dot(data, { fill: colour, r: name === undefined ? 1.6 : 3, clip: true });
  if (style === 'points') return [dots];
  return style === 'marked-line' || points.length === 1 ? [line, dots] : [line];
}

/** Where each name of the legend starts, in rows across the top of the figure. */
function legendLayout(names: readonly string[]): { x: number; row: number }[] {
  let [x, row] = [0, 0];
  return names.map((name) => {
    const width = 34 + 6.6 * name.length;
    if (x > 0 && x + width > WIDTH - MARGIN_LEFT) [x, row] = [0, row + 1];
    x += width;
    return { x: x - width, row };
  });
}

/** The marks of series and their legend, and the margin that the legend needs above the frame. */
export function seriesLayer(
  allSeries: readonly Series[],
  unnamedColour: string,
): { marks: Plot.Markish[]; marginTop: number } {
  const names = [...new Set(allSeries.flatMap(({ name }) => name ?? []))];
  const colourOf = (name: string | undefined): string =>
    name === undefined ? unnamedColour : COLOURS[names.indexOf(name) % COLOURS.length];
  const layout = legendLayout(names);
  const marginTop = 12 + LEGEND_ROW * ((layout.at(-1)?.row ?? -1) + 1);
  const legend = names.map((name, i) => {
    const isDots = allSeries.find((series) => series.name === name)?.style === 'points';
    const place = {
      frameAnchor: 'top-left',
      dx: layout[i].x,
      dy: 6 - marginTop + LEGEND_ROW * layout[i].row,
    } as const;
    return Plot.text([`${isDots ? '●' : '━'} ${name}`], { ...place, fill: colourOf(name) });
  });
  const marks = allSeries.flatMap((series) => marksOf(series, colourOf(series.name)));
  return { marks: [...marks, ...legend], marginTop };
}

/** A plot as a standalone SVG document. */
export function svgDocument(options: Plot.PlotOptions): string {
  const svg = Plot.plot({
    document: parseHTML('<!doctype html><html><body></body></html>').document,
    marginLeft: MARGIN_LEFT,
    marginBottom: MARGIN_BOTTOM,
    ...options,
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', `font-size: 12px; background: white; color: ${INK}`);
  svg.setAttribute('role', 'img');
  return svg.outerHTML;
}
