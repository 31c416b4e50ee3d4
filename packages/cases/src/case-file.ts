import { NumerovError } from '@numerov/core';
import { decodeText, fileError } from '@numerov/io/internal';
import { isMap, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';

export const MAX_CASE_BYTES = 10e6;

/** A case as it was written, not yet checked. */
export interface CaseFile {
  readonly content: Record<string, unknown>;
  /** Adds the file and line to an error that names a key of this case. */
  locate(error: NumerovError): NumerovError;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Where the deepest existing part of a key path starts. */
function offsetOf(document: Document, path: readonly string[]): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const key of path) {
    if (isSeq(node)) node = node.items[Number(key)];
    else if (isMap(node)) {
      const pair = node.items.find((item) => isScalar(item.key) && String(item.key.value) === key);
      if (isScalar(pair?.key)) offset = pair.key.range?.[0];
      node = pair?.value;
    }
  }
  return offset;
}

const SYNTAX_CURES: Readonly<Record<string, string | undefined>> = {
  DUPLICATE_KEY: 'Give each key once.',
  TAB_AS_INDENT: 'Indent with spaces.',
  MULTIPLE_DOCS: 'Put one case in each file.',
};

/** Reads YAML or JSON in any common encoding. `name` is the file's, for messages. */
export function parseCaseFile(source: Uint8Array | string, name: string): CaseFile {
  const lineCounter = new LineCounter();
  // People put // comments in JSON.
  const text = decodeText(source, name).replace(/^[ \t]*\/\/.*$/gm, '');
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: 'error',
  });
  const fault = document.errors.at(0) ?? document.warnings.at(0);
  if (fault !== undefined) {
    const cure = SYNTAX_CURES[fault.code] ?? 'Check the indentation, quotes and brackets there.';
    const problem = `is not valid YAML or JSON: ${fault.message.split(/[;\n]/)[0].slice(0, 200)}`;
    throw fileError(name, lineCounter.linePos(fault.pos[0]).line, problem, cure);
  }
  let content: unknown;
  try {
    content = document.toJS();
    // An alias may refer to its own parent.
    JSON.stringify(content);
  } catch (error) {
    const problem = `cannot be read: ${(error as Error).message.split('\n')[0]}`;
    throw fileError(name, undefined, problem, 'Write its aliases out.');
  }
  if (!isRecord(content)) {
    const problem = content === null ? 'is empty' : 'does not hold keys with values';
    throw fileError(name, undefined, problem, 'Start from an example: see `numerov init`.');
  }
  return {
    content,
    locate(error) {
      if (error.code === 'invalid-file') return error;
      const { place } = error;
      const offset = offsetOf(document, place?.split(/[.,:]/) ?? []);
      const file = offset === undefined ? name : `${name}:${lineCounter.linePos(offset).line}`;
      return error.at(place === undefined ? file : `${file}: ${place}`);
    },
  };
}

/** A copy of `content` with `value` at a key path. Maps on the way are made where there are none. */
export function withKey(content: unknown, path: readonly string[], value: unknown): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  if (Array.isArray(content) && /^\d+$/.test(key) && Number(key) < content.length) {
    return content.with(Number(key), withKey(content[Number(key)], rest, value));
  }
  const map = isRecord(content) ? content : {};
  return { ...map, [key]: withKey(Object.hasOwn(map, key) ? map[key] : undefined, rest, value) };
}

/** Applies `key.path=value`, where the value is YAML. `null` removes the key. */
export function applySetting(
  content: Record<string, unknown>,
  setting: string,
): Record<string, unknown> {
  const [, key, text] = /^([\w.]+)=(.+)$/s.exec(setting) ?? ['', '', ''];
  const document = parseDocument(text, { logLevel: 'error' });
  if (key === '' || document.errors.length > 0) {
    throw new NumerovError('invalid-input', 'is not key.path=value', {
      place: `--set ${setting}`,
      cure: 'Write it as in --set flow.mach=6, with the value in YAML.',
    });
  }
  const path = key.split('.');
  // `scheme: id` is short for `scheme: { id }`.
  const isShort = path.length > 1 && path[0] === 'scheme' && typeof content.scheme === 'string';
  const full = isShort ? { ...content, scheme: { id: content.scheme } } : content;
  const changed = withKey(full, path, document.toJS() ?? undefined);
  return withoutUndefined(changed) as Record<string, unknown>;
}

function withoutUndefined(content: unknown): unknown {
  if (!isRecord(content)) return content;
  const entries = Object.entries(content).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, withoutUndefined(value)]));
}
