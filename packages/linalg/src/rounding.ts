/** A computed residual is uncertain by a few times ε·‖|A|·|x|‖. */
const ROUNDING_UNITS = 8;

/** The relative residual that rounding error explains, where `terms` is ‖|A|·|x|‖/‖b‖. */
export function roundingLevel(terms: number): number {
  return ROUNDING_UNITS * Number.EPSILON * (terms + 1);
}

/** A power of two near a positive number. To scale by it makes no rounding error. */
export function powerOfTwoNear(value: number): number {
  return 2 ** Math.min(1023, Math.round(Math.log2(value)));
}
