/** Stable identifiers of what went wrong. Programs should test these and not the message. */
export type ErrorCode =
  /** A value is missing, impossible or of the wrong type. */
  | 'invalid-input'
  /** A file cannot be read, or its content is malformed or ambiguous. */
  | 'invalid-file'
  /** A formula is malformed, or an equation is not of a kind that can be solved. */
  | 'invalid-formula'
  /** A size is past a documented limit. */
  | 'limit-exceeded'
  | 'unknown-scheme'
  | 'duplicate-scheme'
  /** A scheme's own definition is malformed. */
  | 'invalid-scheme'
  /** A scheme does not accept the problem or the mesh. */
  | 'scheme-refused'
  /** The conformance kit disproved a claim. */
  | 'claim-failed'
  | 'singular-matrix'
  | 'no-convergence'
  /** Something that the call needs, such as MPI, is not installed or does not work. */
  | 'unavailable'
  /** An object was used after `dispose()`. */
  | 'disposed';

const numericalFailures: readonly ErrorCode[] = ['singular-matrix', 'no-convergence'];

export interface ErrorDetails {
  /** Where the fault is: an argument, a key such as `flow.mach`, or a file and line. */
  readonly place?: string;
  /** What the user can do about it, as a sentence. */
  readonly cure?: string;
  readonly cause?: unknown;
}

/** The one error class that Numerov throws. Its message reads "place: problem. Cure." */
export class NumerovError extends Error {
  override readonly name: string = 'NumerovError';
  readonly code: ErrorCode;
  /** The message without its place and cure. */
  readonly problem: string;
  readonly place: string | undefined;
  readonly cure: string | undefined;

  constructor(code: ErrorCode, problem: string, { place, cure, cause }: ErrorDetails = {}) {
    const prefix = place === undefined ? '' : `${place}: `;
    const suffix = cure === undefined ? '' : ` ${cure}`;
    super(`${prefix}${problem}.${suffix}`, cause === undefined ? undefined : { cause });
    this.code = code;
    this.problem = problem;
    this.place = place;
    this.cure = cure;
  }

  /** The same fault, seen from a caller who knows the place by another name. */
  at(place: string): NumerovError {
    return new NumerovError(this.code, this.problem, { place, cure: this.cure, cause: this.cause });
  }
}

/** Tests by name, not by class: a plugin may have loaded its own copy of this package. */
export function isNumerovError(error: unknown, code?: ErrorCode): error is NumerovError {
  if (!(error instanceof Error) || error.name !== 'NumerovError') return false;
  return code === undefined || ('code' in error && error.code === code);
}

/** True where the input was sound but a computation on it broke down. */
export function isNumericalFailure(
  error: unknown,
): error is NumerovError & { readonly code: 'singular-matrix' | 'no-convergence' } {
  return isNumerovError(error) && numericalFailures.includes(error.code);
}
