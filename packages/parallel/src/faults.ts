// An error loses its class and fields between threads or ranks, so it travels as data.
import { isNumerovError, NumerovError, type ErrorCode } from '@numerov/core';

export interface Fault {
  readonly problem: string;
  readonly code?: ErrorCode;
  readonly place?: string;
  readonly cure?: string;
  readonly stack?: string;
}

export function faultOf(error: unknown): Fault {
  if (isNumerovError(error)) {
    const { problem, code, place, cure } = error;
    return { problem, code, place, cure };
  }
  return error instanceof Error
    ? { problem: error.message, stack: error.stack }
    : { problem: String(error) };
}

/** `origin` says where it arose, such as "on rank 3". */
export function errorOf({ problem, code, place, cure, stack }: Fault, origin?: string): Error {
  const text = origin === undefined ? problem : `${problem} (${origin})`;
  if (code !== undefined) return new NumerovError(code, text, { place, cure });
  return new Error(text, { cause: stack });
}
