import * as Plot from '@observablehq/plot';
import {
  formatNumber,
  GREY,
  INK,
  MARGIN_BOTTOM,
  MARGIN_LEFT,
  scaleOf,
  seriesLayer,
  svgDocument,
  WIDTH,
} from '../chart.js';
import type { Axis, ContourField, ContourFigure } from '../figure.js';
import { checkContourFigure, invalidFigure } from './check.js';
import { paletteOf } from './colours.js';
import { barLabels, barMargin, barMark, contourMark, type BarLabels } from './drawing.js';
import { roundLevels, usefulRange } from './levels.js';
import { extentOf, thin, visibleBlock, type Interval, type View } from './thin.js';
import { crossingCount } from './trace.js';

/** Cells along an index: about one for each pixel of the frame. */
const MOST_CELLS = 512;
const FEWEST_CELLS = 64;
/** Points in all contours. A rough field is thinned further to stay within it. */
const MOST_POINTS = 40_000;
const FRAME_SIZE = 400;
/** A domain that is longer than this many of its widths is stretched to fill the frame. */
const MOST_ASPECT = 6;
const STRETCHED_HEIGHT = 280;
const LEAST_BAR_HEIGHT = 160;

function viewOf({ x, y, field }: ContourFigure): View {
  return { x: extentOf(x.domain ?? field.x), y: extentOf(y.domain ?? field.y) };
}

function frameSize(figure: ContourFigure, { x, y }: View, mostWidth: number): Interval {
  const aspect = (x[1] - x[0]) / (y[1] - y[0]);
  const isLinear = figure.x.scale !== 'log' && figure.y.scale !== 'log';
  if (!isLinear || Math.max(aspect, 1 / aspect) > MOST_ASPECT) return [mostWidth, STRETCHED_HEIGHT];
  const width = Math.min(mostWidth, FRAME_SIZE * aspect);
  return [Math.round(width), Math.round(width / aspect)];
}

function axisScale(axis: Axis, shown: Interval, tickCount: number): Plot.ScaleOptions {
  const scale = scaleOf({ ...axis, domain: axis.domain ?? shown });
  return { ...scale, grid: false, ticks: Math.max(2, Math.round(tickCount)) };
}

/** The visible part of a figure's field, at the resolution of the picture, with its levels. */
function contentOf(
  figure: ContourFigure,
  view: View,
): { field: ContourField; levels: number[]; range: Interval | undefined } {
  const block = visibleBlock(figure.field, view);
  if (block === undefined) {
    const cure = 'Give a grid that has an area, and axis domains that overlap it.';
    throw invalidFigure('field', 'has no cell in view', cure);
  }
  let cells = MOST_CELLS;
  let field = thin(figure.field, block, cells);
  const range = usefulRange(field, view);
  const given = figure.contours && [...new Set(figure.contours)].sort((a, b) => a - b);
  const levels = range === undefined ? [] : (given ?? roundLevels(range));
  while (cells > FEWEST_CELLS && crossingCount(field, levels) > MOST_POINTS) {
    cells /= 2;
    field = thin(figure.field, block, cells);
  }
  return { field, levels, range };
}

/** A contour figure as a standalone SVG document. */
export function renderContours(figure: ContourFigure): string {
  checkContourFigure(figure);
  const view = viewOf(figure);
  const { field, levels, range } = contentOf(figure, view);
  const picture = {
    field,
    levels,
    palette: paletteOf(levels, range ?? [0, 0]),
    isFilled: figure.style !== 'lines',
  };
  const labelsFor = (barHeight: number): BarLabels =>
    levels.length > 0
      ? barLabels(levels, barHeight)
      : [{ text: range === undefined ? 'no values' : formatNumber(range[0]), height: 0.5 }];
  const widestMargin = barMargin(labelsFor(Number.MAX_SAFE_INTEGER));
  const [width, height] = frameSize(figure, view, WIDTH - MARGIN_LEFT - widestMargin);
  const barHeight = Math.max(height, LEAST_BAR_HEIGHT);
  const labels = labelsFor(barHeight);
  const { marks, marginTop } = seriesLayer(figure.series ?? [], INK);
  const marginBottom = Math.max(MARGIN_BOTTOM, barHeight - height + 8);
  return svgDocument({
    width: WIDTH,
    height: marginTop + height + marginBottom,
    marginTop,
    marginRight: WIDTH - MARGIN_LEFT - width,
    marginBottom,
    x: { ...axisScale(figure.x, view.x, width / 70), labelOffset: MARGIN_BOTTOM - 4 },
    y: axisScale(figure.y, view.y, height / 60),
    marks: [
      contourMark(picture),
      Plot.frame({ stroke: GREY }),
      ...marks,
      barMark(picture, labels, barHeight),
    ],
  });
}
