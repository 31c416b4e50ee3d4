// Finds the columns that hold each quantity.
import { NumerovError } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { quoteCell, type Column, type DataFile, type Zone } from './data-file.js';
import { fileError } from './file-error.js';
import { volumeError } from './formats/dimensions.js';
import { simplified, splitHeader } from './quantities.js';
import { conversionToSi, isDimensionless, knownUnits, type Dimension } from './units.js';

/**
 * A list names the columns in order, in place of any header. A map gives, for a quantity, the name or
 * the number (from 1) of its column. A name may add a unit, as in "dist [mm]".
 */
export type ColumnNames = readonly string[] | Readonly<Record<string, string | number>>;

function isList(names: ColumnNames): names is readonly string[] {
  return Array.isArray(names);
}

/** The columns of a zone, by the keys that `keyOf` makes of their names. */
export class NamedColumns<Key extends string> {
  private readonly candidates = new Map<Key, Column[]>();

  constructor(
    private readonly file: DataFile,
    readonly zone: Zone,
    private readonly keyOf: (name: string) => Key | undefined,
    names: ColumnNames = {},
  ) {
    const columns = isList(names) ? this.renamed(names) : zone.columns;
    const chosen = isList(names)
      ? []
      : Object.entries(names).map(([key, name]) => this.chosen(key, name));
    for (const column of columns) {
      const key = keyOf(splitHeader(column.header).name);
      const isTaken = chosen.some(([, { values }]) => values === column.values);
      if (key !== undefined && !isTaken)
        this.candidates.set(key, [...(this.candidates.get(key) ?? []), column]);
    }
    for (const [key, column] of chosen) this.candidates.set(key, [column]);
  }

  has(key: Key): boolean {
    return this.candidates.has(key);
  }

  /** The unit that its header states. */
  unitOf(key: Key): string | undefined {
    return splitHeader(this.candidates.get(key)?.[0].header ?? '').unit;
  }

  /** Whether its header states a unit with a dimension. */
  hasUnit(key: Key): boolean {
    return !isDimensionless(this.unitOf(key) ?? '');
  }

  /** The values, in SI units if a `dimension` is given. Undefined if there is no such column. */
  find(key: Key, dimension?: Dimension): Float64Array | undefined {
    const { name: file } = this.file;
    const [column, ...rivals] = this.candidates.get(key) ?? [];
    if (!this.has(key)) return undefined;
    const rival = rivals.find(({ values }) =>
      values.some((value, i) => value !== column.values[i]),
    );
    if (rival !== undefined) {
      const problem = `both ${quoteCell(column.header)} and ${quoteCell(rival.header)} could be ${key}`;
      throw fileError(
        file,
        undefined,
        problem,
        `Choose one with columns: {${key}: NAME or NUMBER}.`,
      );
    }
    if (column.fault) {
      const { line, text, problem } = column.fault;
      throw fileError(
        file,
        line,
        `${quoteCell(text)} in column ${quoteCell(column.header)} ${problem}`,
        'Mend or remove that point.',
      );
    }
    const { unit } = splitHeader(column.header);
    if (dimension === undefined || unit === undefined) return column.values;
    const conversion = conversionToSi(unit, dimension);
    if (conversion === undefined) {
      const cure = isDimensionless(unit)
        ? 'For scaled data, use units: edge.'
        : `Use one of: ${knownUnits(dimension)}.`;
      throw fileError(
        file,
        undefined,
        `${quoteCell(column.header)} has no known unit of ${dimension}`,
        cure,
      );
    }
    const { factor, offset } = conversion;
    return factor === 1 && offset === 0
      ? column.values
      : column.values.map((value) => factor * value + offset);
  }

  require(key: Key, dimension?: Dimension): Float64Array {
    const values = this.find(key, dimension);
    if (values === undefined) throw this.missing(key);
    return values;
  }

  missing(key: string): NumerovError {
    const headers = this.zone.columns.map(({ header }) => header).filter((header) => header !== '');
    if (headers.length < this.zone.columns.length) {
      return fileError(
        this.file.name,
        undefined,
        `has no column named ${key}`,
        'Name its columns in order, as in columns: [y, u, T].',
      );
    }
    const problem = `has no column for ${key} among ${headers.slice(0, 30).map(quoteCell).join(', ')}`;
    return fileError(
      this.file.name,
      undefined,
      problem,
      `Say which it is with columns: {${key}: NAME}.`,
    );
  }

  /** A list names every column, or those of a Plot3D function file, which follow its coordinates. */
  private renamed(names: readonly string[]): Column[] {
    const { columns } = this.zone;
    const unnamed = columns.filter(({ header }) => header === '').length;
    const first =
      this.file.format === 'plot3d' && names.length === unnamed ? columns.length - unnamed : 0;
    if (first + names.length !== columns.length) {
      throw fileError(
        this.file.name,
        this.zone.lines?.[0],
        `has ${columns.length} columns, but ${names.length} are named`,
        'Name each one; use "-" for those to skip.',
      );
    }
    return columns.map((column, i) =>
      i < first ? column : { ...column, header: withUnitOf(names[i - first], column) },
    );
  }

  private chosen(quantity: string, name: string | number): [Key, Column] {
    const place = `columns.${quantity}`;
    const key = this.keyOf(quantity);
    if (key === undefined) {
      throw new NumerovError('invalid-input', 'is not a known quantity', {
        place,
        cure: 'Write it as {quantity: column}, such as {temperature: Tstat}.',
      });
    }
    const { columns } = this.zone;
    const bare = (header: string): string => splitHeader(header).name;
    const column =
      typeof name === 'number'
        ? columns.find((_, index) => index === name - 1)
        : (columns.find(({ header }) => bare(header) === bare(name)) ??
          columns.find(({ header }) => simplified(bare(header)) === simplified(bare(name))));
    if (column === undefined) {
      const cure =
        typeof name === 'number'
          ? `Give 1 to ${columns.length}.`
          : suggestName(
              name,
              columns.map(({ header }) => bare(header)),
            );
      throw new NumerovError('invalid-input', `${this.file.name} has no column ${name}`, {
        place,
        cure,
      });
    }
    return [
      key,
      {
        ...column,
        header: withUnitOf(typeof name === 'number' ? quantity : name, column, quantity),
      },
    ];
  }
}

/** A new name keeps the unit of the file's header, unless it has its own. */
function withUnitOf(name: string, { header }: Column, quantity = name): string {
  // In "dist_mm" the suffix is seen to be a unit only once the quantity is known.
  const suffix = /_([^_]+)$/.exec(header)?.[1];
  const unit =
    splitHeader(header).unit ??
    (suffix === undefined ? undefined : splitHeader(`${quantity}_${suffix}`).unit);
  return unit === undefined || splitHeader(name).unit !== undefined ? name : `${name} [${unit}]`;
}

function zonesNamed(file: DataFile, zone: string | number | undefined): readonly Zone[] {
  if (zone === undefined) return file.zones;
  const chosen = file.zones.find(({ title }, index) => title === zone || index + 1 === zone);
  if (chosen !== undefined) return [chosen];
  const titles = file.zones.map(({ title }) => title).filter((title) => title !== '');
  const cure =
    typeof zone === 'string' && titles.length > 0
      ? suggestName(zone, titles)
      : `Give a number from 1 to ${file.zones.length}.`;
  throw new NumerovError('invalid-input', `${file.name} has no zone ${zone}`, {
    place: 'zone',
    cure,
  });
}

/** The zone with this title or number (from 1), or all of them. */
export function chooseZones(file: DataFile, zone: string | number | undefined): readonly Zone[] {
  const zones = zonesNamed(file, zone);
  for (const { shape, depth, lines } of zones) {
    if (depth !== undefined) throw volumeError([...shape, depth], file.name, lines?.[0]);
  }
  return zones;
}
