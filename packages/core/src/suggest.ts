/** Levenshtein's distance. */
function editDistance(first: string, second: string): number {
  let previous = Array.from({ length: second.length + 1 }, (_, j) => j);
  for (let i = 0; i < first.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < second.length; j++) {
      const substitution = previous[j] + (first[i] === second[j] ? 0 : 1);
      current.push(Math.min(substitution, previous[j + 1] + 1, current[j] + 1));
    }
    previous = current;
  }
  return previous[second.length];
}

/** The cure for an unknown name: the nearest known one if any is close, or else all of them. */
export function suggestName(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'None is available here.';
  const typed = name.toLowerCase().slice(0, 100);
  const distances = known.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances);
  if (least <= Math.max(1, typed.length / 3)) {
    return `Did you mean "${known[distances.indexOf(least)]}"?`;
  }
  return `Use one of: ${known.join(', ')}.`;
}
