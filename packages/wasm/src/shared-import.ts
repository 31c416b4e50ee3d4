// A module says in its binary whether its memory is shared. Kernels are built for a private one, and nothing else
// in them depends on that.

const HEADER_BYTES = 8;
const IMPORT_SECTION = 2;
const MEMORY_KIND = 2;
/** The flags for "shared, with a maximum", then 0 and 65536 pages in LEB128. */
const SHARED_LIMITS = [0b11, 0, 0x80, 0x80, 0x04];

function encodeName(name: string): number[] {
  return [name.length, ...new TextEncoder().encode(name)];
}

/** Where the section that begins at `start` ends. Its id is followed by its size in LEB128. */
function sectionEnd(binary: Uint8Array, start: number): number {
  let position = start + 1;
  let size = 0;
  for (let shift = 0, more = true; more; shift += 7) {
    size += (binary[position] & 0x7f) * 2 ** shift;
    more = binary[position++] >= 0x80;
  }
  return position + size;
}

/** For a module whose one import is `env.memory`, the same module for a shared memory. */
export function withSharedImport(binary: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  let start = HEADER_BYTES;
  while (start < binary.length && binary[start] !== IMPORT_SECTION)
    start = sectionEnd(binary, start);
  if (start >= binary.length) return binary;
  const imports = [1, ...encodeName('env'), ...encodeName('memory'), MEMORY_KIND, ...SHARED_LIMITS];
  const section = [IMPORT_SECTION, imports.length, ...imports];
  const rest = binary.subarray(sectionEnd(binary, start));
  const changed = new Uint8Array(start + section.length + rest.length);
  changed.set(binary.subarray(0, start));
  changed.set(section, start);
  changed.set(rest, start + section.length);
  return changed;
}
