// Tecplot's ASCII format: ordered zones, packed by point or by block.
import type { Column, Zone } from '../data-file.js';
import { fileError } from '../file-error.js';
import { GrowingArray } from '../growing-array.js';
import { zoneSize } from './dimensions.js';
import { NumberScanner } from './number-scanner.js';

const RECORDS =
  /^(TITLE|FILETYPE|VARIABLES|ZONE|DATASETAUXDATA|VARAUXDATA|TEXT|GEOMETRY|CUSTOMLABELS)$/;
const TOKEN = /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\([^)]*\)|=|[^\s,="(]+(?:[ ]?\[[^\]\n]*\])?/y;

export function isTecplot(text: string): boolean {
  return /^[ \t]*(VARIABLES\s*=|ZONE(\s+\w+\s*=|[ \t]*$))/im.test(text.slice(0, 20_000));
}

function unquote(token: string): string {
  return /^["']/.test(token) ? token.slice(1, -1).replace(/\\(.)/g, '$1') : token;
}

/** The variables, from 0, that a list such as `[1-3,5]` names. */
function variableSet(list: string, count: number): number[] {
  const ranges = [...list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].map((match) =>
    [match[1], match.at(2) ?? match[1]].map(Number),
  );
  const all = Array.from({ length: count }, (_, index) => index);
  return all.filter((index) => ranges.some(([from, to]) => from <= index + 1 && index + 1 <= to));
}

class TecplotReader {
  readonly zones: Zone[] = [];
  private readonly scanner: NumberScanner;
  private variables: string[] = [];

  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.scanner = new NumberScanner(text, file);
  }

  read(): void {
    const { scanner } = this;
    while (scanner.skipBlanks()) {
      const { line } = scanner;
      if (scanner.hasNumber()) {
        if (this.zones.length > 0) {
          throw fileError(
            this.file,
            line,
            'has more values than its zone declares',
            'Check I, J and VARIABLES.',
          );
        }
        this.readZone(new Map(), line);
        continue;
      }
      const record = this.take().toUpperCase();
      if (record === 'VARIABLES') this.readVariables();
      else if (record === 'ZONE') this.readZone(this.readSettings(), line);
      else if (record === 'GEOMETRY') {
        throw fileError(
          this.file,
          line,
          'has a GEOMETRY record',
          'Save the file with its zones alone.',
        );
      } else if (RECORDS.test(record)) this.readSettings();
      else if (this.variables.length === 0) this.skipLine();
      else
        throw fileError(
          this.file,
          line,
          `has "${record}" where a record should start`,
          'Remove the line, or start it with #.',
        );
    }
  }

  private peek(): string {
    this.scanner.skipBlanks();
    TOKEN.lastIndex = this.scanner.position;
    return TOKEN.exec(this.scanner.text)?.[0] ?? this.scanner.text.charAt(this.scanner.position);
  }

  private take(): string {
    const token = this.peek();
    this.scanner.position += token.length;
    this.scanner.line += token.split('\n').length - 1;
    return token;
  }

  private skipLine(): void {
    const end = this.scanner.text.indexOf('\n', this.scanner.position);
    this.scanner.position = end < 0 ? this.scanner.text.length : end;
  }

  private isRecordOver(): boolean {
    return (
      this.scanner.hasNumber() || this.peek() === '' || RECORDS.test(this.peek().toUpperCase())
    );
  }

  private readVariables(): void {
    this.variables = [];
    if (this.peek() === '=') this.take();
    while (!this.isRecordOver()) {
      const token = this.take();
      // An unquoted unit, as in y(mm), comes as a token of its own.
      if (token.startsWith('(')) this.variables.push(`${this.variables.pop() ?? ''} ${token}`);
      else this.variables.push(unquote(token));
    }
  }

  /** The KEY=value pairs of a record. */
  private readSettings(): Map<string, string> {
    const settings = new Map<string, string>();
    let key = '';
    while (!this.isRecordOver()) {
      const token = this.take();
      if (token === '=') settings.set(key, unquote(this.take()));
      else key = token.toUpperCase();
    }
    return settings;
  }

  /** The columns that a zone does not store: those shared with an earlier zone, and passive ones. */
  private borrowedColumns(
    settings: ReadonlyMap<string, string>,
    points: number,
    line: number,
  ): Map<number, Column> {
    const count = this.variables.length;
    const borrowed = new Map<number, Column>();
    for (const match of (settings.get('VARSHARELIST') ?? '').matchAll(
      /\[([^\]]*)\](?:\s*=\s*(\d+))?/g,
    )) {
      const source = this.zones.at(Number(match.at(2) ?? 0) - 1);
      if (source?.columns[0].values.length !== points) {
        throw fileError(
          this.file,
          line,
          'shares variables with no earlier zone of its size',
          'Check VARSHARELIST.',
        );
      }
      for (const index of variableSet(match[1], count)) borrowed.set(index, source.columns[index]);
    }
    for (const index of variableSet(settings.get('PASSIVEVARLIST') ?? '', count)) {
      borrowed.set(index, { header: this.variables[index], values: new Float64Array(points) });
    }
    return borrowed;
  }

  private readZone(settings: ReadonlyMap<string, string>, line: number): void {
    const { scanner, file } = this;
    const packing = (settings.get('DATAPACKING') ?? settings.get('F'))?.toUpperCase();
    if (/^FE/i.test(settings.get('ZONETYPE') ?? packing ?? '')) {
      throw fileError(
        file,
        line,
        'has a finite-element zone',
        'Interpolate it onto an ordered zone.',
      );
    }
    if (/CELLCENTERED/i.test(settings.get('VARLOCATION') ?? '')) {
      throw fileError(file, line, 'has cell-centred variables', 'Save them at the nodes.');
    }
    const firstRow = scanner.skipBlanks()
      ? /.*/.exec(scanner.text.slice(scanner.position, scanner.position + 10_000))
      : null;
    const firstRowLength = firstRow?.[0].trim().split(/[\s,]+/).length ?? 0;
    if (this.variables.length === 0)
      this.variables = Array.from({ length: firstRowLength }, () => '');
    const title = settings.get('T') ?? '';
    const what = `zone ${this.zones.length + 1}`;
    if (!['I', 'J', 'K'].some((key) => settings.has(key))) {
      this.zones.push(this.readRows(title, what));
      return;
    }

    const extents = ['I', 'J', 'K'].map((key) => Number(settings.get(key) ?? 1));
    const size = zoneSize(extents, file, line);
    const points = extents[0] * extents[1] * extents[2];
    scanner.requireRoom(points, what);
    const borrowed = this.borrowedColumns(settings, points, line);
    const columns = this.variables.map(
      (header, index) => borrowed.get(index) ?? { header, values: new Float64Array(points) },
    );
    const stored = columns.filter((_, index) => !borrowed.has(index));
    // Tecplot's default packing has changed between versions, so without one the layout decides.
    if (packing === undefined ? firstRowLength !== stored.length : packing === 'BLOCK') {
      for (const { header, values } of stored) scanner.fill(values, `"${header}" of ${what}`);
      this.zones.push({ title, ...size, columns });
      return;
    }
    const lines = new Int32Array(points);
    let point = 0;
    const missing = (): string => `${what} ends after ${point} of its ${points} points`;
    for (; point < points; point++) {
      for (const { values } of stored) values[point] = scanner.next(missing);
      lines[point] = scanner.line;
    }
    this.zones.push({ title, ...size, columns, lines });
  }

  /** A zone with no dimensions is rows of points, up to the next record. */
  private readRows(title: string, what: string): Zone {
    const { scanner, variables } = this;
    const arrays = variables.map(() => new GrowingArray());
    const lines = new GrowingArray();
    while (arrays.length > 0 && scanner.hasNumber()) {
      for (const array of arrays)
        array.push(scanner.next(() => `the last row of ${what} is not complete`));
      lines.push(scanner.line);
    }
    const columns = variables.map((header, index) => ({ header, values: arrays[index].finish() }));
    return { title, shape: [lines.length, 1], columns, lines: lines.finish() };
  }
}

export function parseTecplot(text: string, file: string): Zone[] {
  const reader = new TecplotReader(text, file);
  reader.read();
  const zones = reader.zones.filter((zone) => zone.shape[0] > 0);
  if (zones.length === 0)
    throw fileError(file, undefined, 'has no zone with data', 'The file may be cut short.');
  return zones;
}
