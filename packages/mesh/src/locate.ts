/** The index of the cell that holds x. Beyond an end, the cell at that end. */
export function locateCell(nodes: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x >= nodes[middle]) low = middle;
    else high = middle;
  }
  return low;
}
