import type { Complex } from '../complex.js';

/**
 * Integrals over y of one adjoint mode with the data q. The primitive equations are
 * (L₀ + αL₁ + α²L₂)q = 0, with adjoint q†; for temporal modes read ω for α, and L₂ is zero.
 */
export interface Overlaps {
  /** The adjoint's α. */
  readonly eigenvalue: Complex;
  /** ∫ q†·L₁q. */
  linear(): Complex;
  /** ∫ q†·L₂q. */
  quadratic(): Complex;
  /** ∫ q†·L₂ ∂q/∂x, or undefined if the data have no x-derivatives. */
  quadraticOfGradient(): Complex | undefined;
  /** ∫ Y·(∂H/∂α) z, in the first-order form z′ = Hz with adjoint Y. */
  firstOrder(): Complex;
}

export interface BiorthogonalClaims {
  /** Data that are one mode give that mode's amplitude. */
  readonly normalized: true;
  /** Other modes in the data do not change it. */
  readonly orthogonal?: boolean;
}

/** Projects a disturbance onto one mode. */
export interface BiorthogonalContract<Options> {
  readonly claims: BiorthogonalClaims;
  /** The mode's amplitude times its norm Γ = ∫ Y·(∂H/∂α) z. */
  project(overlaps: Overlaps, options: Options): Complex;
}
