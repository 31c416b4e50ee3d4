import * as Plot from '@observablehq/plot';
import { GREY, scaleOf, seriesLayer, svgDocument, WIDTH } from './chart.js';
import { renderContours } from './contour/render.js';
import type { ContourFigure, Figure } from './figure.js';

const PLOT_HEIGHT = 330;

function renderCurves(figure: Figure): string {
  const { marks, marginTop } = seriesLayer(figure.series, GREY);
  return svgDocument({
    width: WIDTH,
    height: PLOT_HEIGHT + marginTop,
    marginTop,
    marginRight: 24,
    inset: 5,
    x: scaleOf(figure.x),
    y: scaleOf(figure.y),
    marks: [
      Plot.frame({ stroke: GREY }),
      Plot.ruleY([...(figure.levels ?? [])], { strokeWidth: 0.7, clip: true }),
      ...marks,
    ],
  });
}

/** A figure as a standalone SVG document, with its legend. */
export function renderSvg(figure: Figure | ContourFigure): string {
  return 'field' in figure ? renderContours(figure) : renderCurves(figure);
}
