/** Such as "order 6 (uniform, graded); spectral". */
export function describeClaims(claims: object): string {
  const parts = Object.entries(claims).map(([name, value]: [string, unknown]) => {
    if (value === true) return name;
    if (typeof value !== 'object' || value === null) return `${name} ${String(value)}`;
    const entries = Object.entries(value);
    const levels = [...new Set(entries.map(([, level]) => String(level)))];
    const groups = levels.map((level) => {
      const where = entries.filter((entry) => String(entry[1]) === level).map(([key]) => key);
      return `${level} (${where.join(', ')})`;
    });
    return `${name} ${groups.join(', ')}`;
  });
  return parts.join('; ');
}
