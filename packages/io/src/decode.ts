import { fileError } from './file-error.js';

/** The longest string that JavaScript engines hold is about this long. */
const MAX_TEXT_BYTES = 500e6;

/** UTF-16 shows by its byte-order mark, or else by the zero half of each ASCII character. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 512);
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2] += 1;
  if (zeros[1] > 0.4 * sample.length && zeros[0] < 0.05 * sample.length) return 'utf-16le';
  if (zeros[0] > 0.4 * sample.length && zeros[1] < 0.05 * sample.length) return 'utf-16be';
  return undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16 !== undefined) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Code pages differ only outside ASCII: in comments, and in µ and °, which most of them share.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/**
 * The text of a file in UTF-8, UTF-16 or a Windows code page, with "\n" line ends and no byte-order
 * mark. No-break spaces and typographic minus signs become plain ones.
 */
export function decodeText(content: Uint8Array | string, file: string): string {
  if (content.length > MAX_TEXT_BYTES) {
    throw fileError(file, undefined, 'is larger than 500 MB', 'Save it as HDF5, or cut it down.');
  }
  let text = typeof content === 'string' ? content : decodeBytes(content);
  if (text.includes('\0')) {
    throw fileError(file, undefined, 'is not a text file', 'Save it as plain text, such as UTF-8.');
  }
  if (text.includes('\r')) text = text.replace(/\r+\n|\r/g, '\n');
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return text.replace(/[\ufeff\u200b\u00a0\u202f\u2212]/g, (character) => {
    if (character === '\u2212') return '-';
    return character === '\ufeff' || character === '\u200b' ? '' : ' ';
  });
}
