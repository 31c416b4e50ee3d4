// Approximate minimum degree (Amestoy, Davis & Duff 1996). An eliminated vertex becomes an element:
// the list of the variables that it joins into a clique. A variable lists its elements, and then the
// variables next to it that no element covers. Variables with equal lists are merged.
import type { Graph } from './graph.js';

const NONE = -1;

/** Variables in doubly linked lists by degree. */
class DegreeLists {
  readonly degrees: Int32Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;

  constructor(size: number) {
    this.heads = new Int32Array(size + 1).fill(NONE);
    [this.degrees, this.next, this.previous] = [0, 1, 2].map(() => new Int32Array(size));
  }

  insert(variable: number, degree: number): void {
    const head = this.heads[degree];
    this.degrees[variable] = degree;
    this.next[variable] = head;
    this.previous[variable] = NONE;
    if (head !== NONE) this.previous[head] = variable;
    this.heads[degree] = variable;
    this.lowest = Math.min(this.lowest, degree);
  }

  remove(variable: number): void {
    const before = this.previous[variable];
    const after = this.next[variable];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.heads[this.degrees[variable]] = after;
  }

  takeLowest(): number {
    while (this.heads[this.lowest] === NONE) this.lowest++;
    const variable = this.heads[this.lowest];
    this.remove(variable);
    return variable;
  }
}

class QuotientGraph {
  private readonly order: Int32Array;
  private ordered = 0;
  /** All lists. A variable's shrinks in place, and an element's is appended at `top`. */
  private pool: Int32Array;
  private top: number;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** Where the elements in a variable's list end. */
  private readonly elementEnds: Int32Array;
  /** The vertices that a variable stands for; 0 once it is merged or eliminated. */
  private readonly weights: Int32Array;
  /** The weight of an element's variables; 0 once it is absorbed. */
  private readonly elementWeights: Int32Array;
  /** For an element or a variable, the weight that it reaches outside the newest element. */
  private readonly outside: Int32Array;
  /** The last pivot whose element touched each element or variable. */
  private readonly touchedBy: Int32Array;
  /** The vertices of a merged variable form a ring. */
  private readonly nextMember: Int32Array;
  private readonly hashes: Int32Array;
  private readonly hashHeads: Int32Array;
  private readonly nextInHash: Int32Array;
  private readonly marks: Float64Array;
  private mark = 0;
  private readonly lists: DegreeLists;

  constructor({ size, starts, neighbours }: Graph) {
    const integers = (value = 0): Int32Array => new Int32Array(size).fill(value);
    this.pool = new Int32Array(2 * neighbours.length + size);
    this.pool.set(neighbours);
    this.top = neighbours.length;
    this.starts = starts.slice(0, size);
    this.elementEnds = starts.slice(0, size);
    this.ends = starts.slice(1);
    this.order = integers();
    this.weights = integers(1);
    this.elementWeights = integers();
    this.outside = integers();
    this.touchedBy = integers(NONE);
    this.nextMember = integers().map((_, vertex) => vertex);
    this.hashes = integers();
    this.hashHeads = integers(NONE);
    this.nextInHash = integers();
    this.marks = new Float64Array(size);
    this.lists = new DegreeLists(size);
  }

  eliminateAll(): Int32Array {
    const { order, starts, ends, weights, lists } = this;
    // Nearly full rows would be scanned at every step. They go last.
    const denseDegree = 16 + 10 * Math.sqrt(order.length);
    let sparseCount = order.length;
    for (let vertex = 0; vertex < order.length; vertex++) {
      const degree = ends[vertex] - starts[vertex];
      if (degree <= denseDegree) {
        lists.insert(vertex, degree);
      } else {
        weights[vertex] = 0;
        order[--sparseCount] = vertex;
      }
    }
    while (this.ordered < sparseCount) {
      const pivot = lists.takeLowest();
      this.eliminate(pivot);
      this.formElement(pivot);
      this.measureElements(pivot);
      for (let k = starts[pivot]; k < ends[pivot]; k++) this.prune(this.pool[k], pivot);
      for (let k = starts[pivot]; k < ends[pivot]; k++) this.mergeTwins(this.pool[k]);
      this.updateDegrees(pivot);
    }
    return order;
  }

  private eliminate(variable: number): void {
    let member = variable;
    do {
      this.order[this.ordered++] = member;
      member = this.nextMember[member];
    } while (member !== variable);
    this.weights[variable] = 0;
  }

  /** Unites the pivot's variables with those of its elements, which it absorbs. */
  private formElement(pivot: number): void {
    const { starts, ends, elementEnds, elementWeights } = this;
    if (this.top + this.order.length > this.pool.length) {
      const larger = new Int32Array(2 * this.pool.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    const start = this.top;
    for (let k = starts[pivot]; k < elementEnds[pivot]; k++) {
      const element = this.pool[k];
      if (elementWeights[element] > 0) this.gather(starts[element], ends[element], pivot);
      elementWeights[element] = 0;
    }
    this.gather(elementEnds[pivot], ends[pivot], pivot);
    starts[pivot] = start;
    ends[pivot] = this.top;
  }

  private gather(from: number, to: number, pivot: number): void {
    const { pool, weights, touchedBy } = this;
    for (let k = from; k < to; k++) {
      const variable = pool[k];
      if (weights[variable] === 0 || touchedBy[variable] === pivot) continue;
      touchedBy[variable] = pivot;
      pool[this.top++] = variable;
      this.lists.remove(variable);
    }
  }

  /** Finds `outside` for each element that overlaps the pivot's. */
  private measureElements(pivot: number): void {
    const { pool, starts, ends, elementEnds, elementWeights, outside, touchedBy, weights } = this;
    for (let k = starts[pivot]; k < ends[pivot]; k++) {
      const variable = pool[k];
      for (let j = starts[variable]; j < elementEnds[variable]; j++) {
        const element = pool[j];
        if (touchedBy[element] !== pivot) outside[element] = elementWeights[element];
        touchedBy[element] = pivot;
        outside[element] -= weights[variable];
      }
    }
  }

  /** Puts the pivot in a variable's list, in place of all that its element covers. */
  private prune(variable: number, pivot: number): void {
    const { pool, starts, ends, elementEnds, elementWeights, outside, touchedBy, weights } = this;
    let end = starts[variable];
    let reached = 0;
    let sum = 0;
    for (let k = end; k < elementEnds[variable]; k++) {
      const element = pool[k];
      if (outside[element] <= 0) {
        elementWeights[element] = 0;
        continue;
      }
      reached += outside[element];
      sum += element;
      pool[end++] = element;
    }
    const firstVariable = end;
    for (let k = elementEnds[variable]; k < ends[variable]; k++) {
      const other = pool[k];
      if (weights[other] === 0 || touchedBy[other] === pivot) continue;
      reached += weights[other];
      sum += other;
      pool[end++] = other;
    }
    if (reached === 0) {
      this.eliminate(variable);
      return;
    }
    // There is room, since the list has lost the pivot or an element that the pivot absorbed.
    pool[end] = pool[firstVariable];
    pool[firstVariable] = pivot;
    elementEnds[variable] = firstVariable + 1;
    ends[variable] = end + 1;
    outside[variable] = Math.min(reached, this.lists.degrees[variable]);
    const hash = sum % this.order.length;
    this.hashes[variable] = hash;
    this.nextInHash[variable] = this.hashHeads[hash];
    this.hashHeads[hash] = variable;
  }

  /** Among the variables that share this one's hash, merges those with equal lists. */
  private mergeTwins(variable: number): void {
    const { pool, starts, ends, weights, marks, nextInHash, nextMember } = this;
    if (weights[variable] === 0) return;
    const head = this.hashHeads[this.hashes[variable]];
    this.hashHeads[this.hashes[variable]] = NONE;
    for (let kept = head; kept !== NONE; kept = nextInHash[kept]) {
      if (weights[kept] === 0 || nextInHash[kept] === NONE) continue;
      const mark = ++this.mark;
      for (let k = starts[kept]; k < ends[kept]; k++) marks[pool[k]] = mark;
      for (let twin = nextInHash[kept]; twin !== NONE; twin = nextInHash[twin]) {
        if (weights[twin] === 0 || ends[twin] - starts[twin] !== ends[kept] - starts[kept])
          continue;
        let k = starts[twin];
        while (k < ends[twin] && marks[pool[k]] === mark) k++;
        if (k < ends[twin]) continue;
        weights[kept] += weights[twin];
        weights[twin] = 0;
        [nextMember[kept], nextMember[twin]] = [nextMember[twin], nextMember[kept]];
      }
    }
  }

  private updateDegrees(pivot: number): void {
    const { pool, starts, ends, weights, outside } = this;
    let end = starts[pivot];
    let total = 0;
    for (let k = end; k < ends[pivot]; k++) {
      total += weights[pool[k]];
      if (weights[pool[k]] > 0) pool[end++] = pool[k];
    }
    this.top = ends[pivot] = end;
    this.elementWeights[pivot] = total;
    const remaining = this.order.length - this.ordered;
    for (let k = starts[pivot]; k < end; k++) {
      const variable = pool[k];
      this.lists.insert(
        variable,
        Math.min(outside[variable] + total, remaining) - weights[variable],
      );
    }
  }
}

export function minimumDegreeOrder(graph: Graph): Int32Array {
  return new QuotientGraph(graph).eliminateAll();
}
