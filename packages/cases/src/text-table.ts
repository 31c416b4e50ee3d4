/** Lines of columns that are two spaces apart. Columns of numbers are aligned on the right. */
export function formatTable(
  header: readonly string[],
  rows: readonly (readonly string[])[],
): string[] {
  const columns = header.map((title, column) => ({
    width: rows.reduce((most, row) => Math.max(most, row[column].length), title.length),
    isNumeric: rows.every((row) => /^(-?\d|-?$)/.test(row[column])),
  }));
  return [header, ...rows].map((row) =>
    row
      .map((cell, i) =>
        columns[i].isNumeric ? cell.padStart(columns[i].width) : cell.padEnd(columns[i].width),
      )
      .join('  ')
      .trimEnd(),
  );
}

/** A number to at most `digits` significant digits, with no trailing zeros. */
export function brief(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

export function describeParameters(parameters: Readonly<Record<string, number>>): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name} = ${brief(value)}`)
    .join(', ');
}
