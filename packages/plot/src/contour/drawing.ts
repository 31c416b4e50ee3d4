// The SVG elements of a contour figure that Observable Plot has no marks for.
import type { RenderFunction } from '@observablehq/plot';
import { formatNumber, GREY, INK } from '../chart.js';
import type { ContourField, Point } from '../figure.js';
import type { Palette } from './colours.js';
import { pathData } from './path.js';
import { overlapSeam, wallsOf } from './sides.js';
import { outlineOf, solidOf, traceLevels, type Curve } from './trace.js';

export interface Picture {
  readonly field: ContourField;
  readonly levels: readonly number[];
  readonly palette: Palette;
  readonly isFilled: boolean;
}

/** The labels of a colour bar, each at its share of the bar's height. */
export type BarLabels = readonly { readonly text: string; readonly height: number }[];

const SOLID = '#c8cbce';
const BAR_GAP = 14;
const BAR_WIDTH = 14;
const LABEL_HEIGHT = 13;
const CHARACTER_WIDTH = 7;

type Attributes = Readonly<Record<string, string | number>>;

function element(document: Document, tag: string, attributes: Attributes, text = ''): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.textContent = text;
  return created;
}

/** The contours, and the solid over them. */
export function contourMark({ field, levels, palette, isFilled }: Picture): RenderFunction {
  return (_index, scales, _values, frame, { document }) => {
    const toPixels = ([x, y]: Point): Point => [Number(scales.x?.(x)), Number(scales.y?.(y))];
    const [x, y] = [frame.marginLeft, frame.marginTop];
    const width = frame.width - x - frame.marginRight;
    const height = frame.height - y - frame.marginBottom;
    // An inner <svg> crops what it holds.
    const viewBox = `${x} ${y} ${width} ${height}`;
    const cropped = element(document, 'svg', { x, y, width, height, viewBox });
    const draw = (curves: readonly Curve[], attributes: Attributes): void => {
      if (curves.length === 0) return;
      cropped.append(element(document, 'path', { ...attributes, d: pathData(curves, toPixels) }));
    };
    if (isFilled) draw(outlineOf(field), { class: 'band', fill: palette.bands[0] });
    const contours = traceLevels(isFilled ? field : overlapSeam(field), levels);
    for (const [rank, { rings, lines }] of contours.entries()) {
      const level = { 'data-level': levels[rank] };
      if (isFilled) draw(rings, { ...level, class: 'band', fill: palette.bands[rank + 1] });
      else draw(lines, { ...level, class: 'line', stroke: palette.lines[rank] });
    }
    draw(wallsOf(field), { class: 'edge', stroke: GREY, 'stroke-width': 1 });
    draw(solidOf(field), { class: 'solid', fill: SOLID });
    const group = element(document, 'g', {
      'aria-label': 'contours',
      fill: 'none',
      'fill-rule': 'evenodd',
      'stroke-width': 1.2,
      'stroke-linejoin': 'round',
    });
    group.append(cropped);
    return group;
  };
}

/** Levels in the fewest digits that tell them apart, and as many as a bar so tall has room for. */
export function barLabels(levels: readonly number[], barHeight: number): BarLabels {
  const textsOf = (digits: number): string[] => levels.map((level) => formatNumber(level, digits));
  let digits = 6;
  while (digits < 17 && new Set(textsOf(digits)).size < levels.length) digits += 1;
  // One digit more keeps a step such as 0.5 from being rounded unevenly.
  const texts = textsOf(digits === 6 ? digits : digits + 1);
  const every = Math.ceil((LABEL_HEIGHT * (levels.length + 1)) / barHeight);
  const anchor = Math.max(levels.indexOf(0), 0);
  return texts
    .map((text, rank) => ({ text, height: (rank + 1) / (levels.length + 1) }))
    .filter((_, rank) => (rank - anchor) % every === 0);
}

/** The room that a colour bar needs beside the frame. */
export function barMargin(labels: BarLabels): number {
  const longest = Math.max(0, ...labels.map(({ text }) => text.length));
  return BAR_GAP + BAR_WIDTH + CHARACTER_WIDTH * longest + 32;
}

/** A colour bar right of the frame, with the same height for each band. */
export function barMark(picture: Picture, labels: BarLabels, barHeight: number): RenderFunction {
  const { field, palette, isFilled } = picture;
  return (_index, _scales, _values, frame, { document }) => {
    const bar = element(document, 'g', {
      'aria-label': 'colour bar',
      transform: `translate(${frame.width - frame.marginRight + BAR_GAP},${frame.marginTop})`,
      fill: INK,
    });
    const add = (tag: string, attributes: Attributes, text?: string): void => {
      bar.append(element(document, tag, attributes, text));
    };
    const band = barHeight / palette.bands.length;
    for (const [rank, fill] of (isFilled ? palette.bands : palette.lines).entries()) {
      const top = barHeight - band * (rank + 1);
      const [y, height] = isFilled ? [top, band] : [top - 1, 2];
      const size = { width: BAR_WIDTH, height: height.toFixed(2) };
      add('rect', { ...size, y: y.toFixed(2), fill, 'shape-rendering': 'crispEdges' });
    }
    for (const { text, height } of labels) {
      const y = (barHeight * (1 - height)).toFixed(2);
      add('text', { x: BAR_WIDTH + 4, y, dy: '0.32em', 'text-anchor': 'start' }, text);
    }
    const transform = `translate(${barMargin(labels) - BAR_GAP - 8},${barHeight / 2}) rotate(-90)`;
    add('text', { transform }, field.label);
    return bar;
  };
}
