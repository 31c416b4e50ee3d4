export type Point = readonly [x: number, y: number];

export interface Axis {
  /** With its unit, such as "x [m]". */
  readonly label: string;
  readonly scale?: 'linear' | 'log';
  /** Default: that of the data. Marks outside it are cut off. */
  readonly domain?: readonly [number, number];
}

export interface Series {
  /** Series of one name share a colour and a line of the legend. Without a name, a series is grey, or black over contours. */
  readonly name?: string;
  /** Default `line`. */
  readonly style?: 'line' | 'dashed' | 'points' | 'marked-line';
  /** A point that is not finite breaks a line. */
  readonly points: readonly Point[];
}

/** A figure as plain data. */
export interface Figure {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Heights of thin horizontal lines, such as 0 for neutral growth. */
  readonly levels?: readonly number[];
}

/** A quantity on a structured, possibly curvilinear grid. Arrays hold every node, first index fastest. */
export interface ContourField {
  readonly label: string;
  readonly shape: readonly [number, number];
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** A value that is not finite masks its node, which is drawn as a grey solid. */
  readonly values: ArrayLike<number>;
}

/** Contours as plain data. Both axes have one scale, unless the picture would be a sliver. */
export interface ContourFigure {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly field: ContourField;
  /** Levels, however uneven. Default: round ones over the visible values, singular peaks aside. */
  readonly contours?: readonly number[];
  /** Default `filled`. */
  readonly style?: 'filled' | 'lines';
  /** Drawn over the contours. */
  readonly series?: readonly Series[];
}
