export type { Cause, Drawing, Entry, Paper, Plot, Printed, Reason, Table } from './paper.js';
export { papers } from './papers/index.js';
export { countOf, reproductionReport, summarizeReproduction, tallyOf } from './present.js';
export { papersNamed, reproduce } from './reproduce.js';
export type {
  Comparison,
  ReproducedPlot,
  ReproducedTable,
  ReproduceOptions,
  Reproduction,
} from './reproduce.js';
