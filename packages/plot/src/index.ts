export type { Axis, ContourField, ContourFigure, Figure, Point, Series } from './figure.js';
export { renderReport } from './report.js';
export type { Report } from './report.js';
export { renderSvg } from './svg.js';
