export type Point = readonly [x: number, y: number];

export interface Axis {
  /** With its unit, such as "x [m]". */
  readonly label: string;
  readonly scale?: 'linear' | 'log';
  /** Default: that of the data. Marks outside it are cut off. */
  readonly domain?: readonly [number, number];
}

export interface Series {
  /** Series of one name share a colour and a line of the legend. Without a name, a series is grey. */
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
