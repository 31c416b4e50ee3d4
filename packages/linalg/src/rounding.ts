/** A computed residual is uncertain by a few times ε·‖|A|·|x|‖. */
const ROUNDING_UNITS = 8;
/** Beyond this relative residual, x is so large that rounding error says nothing in its favour. */
const LARGEST_ROUNDING = 1e-2;

/** Whether rounding error explains a residual. The arguments are norms: of b − A·x, of b and of |A|·|x|. */
export function isRoundingError(residual: number, rightSide: number, terms: number): boolean {
  const uncertainty = ROUNDING_UNITS * Number.EPSILON * (terms + rightSide);
  return residual <= Math.min(uncertainty, LARGEST_ROUNDING * rightSide);
}

/** A power of two near a positive number. To scale by it makes no rounding error. */
export function powerOfTwoNear(value: number): number {
  return 2 ** Math.min(1023, Math.round(Math.log2(value)));
}
