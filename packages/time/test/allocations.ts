// Counts the arrays that a piece of code makes, by watching the built-in ways to make one.
// Literals and closures are out of its sight.

const TYPED_ARRAYS = [
  'Float64Array',
  'Float32Array',
  'Int32Array',
  'Uint32Array',
  'Int16Array',
  'Uint16Array',
  'Int8Array',
  'Uint8Array',
];
const COPYING = ['slice', 'map', 'filter', 'toReversed', 'toSorted', 'with'];
const TypedArray = Object.getPrototypeOf(Float64Array);

/** Each is [label, owner, the names of its functions that return a new array]. */
const MAKERS = [
  ['new', globalThis, [...TYPED_ARRAYS, 'Array', 'ArrayBuffer', 'DataView']],
  ['TypedArray', TypedArray, ['from', 'of']],
  ['TypedArray', TypedArray.prototype, [...COPYING, 'subarray']],
  ['Array', Array, ['from', 'of']],
  ['Array', Array.prototype, [...COPYING, 'concat', 'flat', 'flatMap']],
];

/**
 * Runs `work`, and returns how often each maker was called, as in `{ 'new Float64Array': 2 }`. Only the calls
 * between its `start()` and its `stop()` count. It must not be asynchronous, or other code would count too.
 */
export function countAllocations(work) {
  const counts = {};
  const originals = [];
  let [hasStarted, isCounting] = [false, false];
  const watched = (label, maker) => {
    const count = () => {
      if (isCounting) counts[label] = (counts[label] ?? 0) + 1;
    };
    return new Proxy(maker, {
      apply(target, receiver, given) {
        count();
        return Reflect.apply(target, receiver, given);
      },
      construct(target, given) {
        count();
        return Reflect.construct(target, given);
      },
    });
  };
  try {
    for (const [label, owner, names] of MAKERS) {
      for (const name of names) {
        originals.push([owner, name, owner[name]]);
        owner[name] = watched(`${label} ${name}`, owner[name]);
      }
    }
    work({
      start() {
        hasStarted = isCounting = true;
      },
      stop() {
        isCounting = false;
      },
    });
  } finally {
    for (const [owner, name, original] of originals) owner[name] = original;
  }
  if (!hasStarted) throw new Error('nothing was watched, since start() was never called');
  return counts;
}
