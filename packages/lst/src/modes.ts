import { Complex, type Outcome, type Status } from '@numerov/core';
import type { ModeLabel } from './origin.js';
import { eigenvalueScale, type Root } from './polish.js';
import { growthRate, waveOf, type StabilityProblem } from './problem.js';
import type { RefinedRoot } from './refine.js';
import { isSameRoot } from './search/screen.js';
import type { Accuracy } from './settings.js';
import type { Eigenfunction } from './wall-response.js';
import type { SearchWindow } from './window.js';

/** A discrete mode, exp(i(αx + βz − ωt)) times its eigenfunction. */
export interface Mode {
  readonly alpha: Complex;
  readonly beta: number;
  readonly omega: Complex;
  /** Re ω / Re α. */
  readonly phaseSpeed: number;
  /** −Im α, or Im ω: positive if the mode is unstable. */
  readonly growthRate: number;
  /** A bound on the eigenvalue's absolute error. Null with `estimateError: false`. */
  readonly errorEstimate: number | null;
  readonly label: ModeLabel | null;
  /** The mesh on which the eigenvalue was computed. */
  readonly cells: number;
  readonly eigenfunction: Eigenfunction | null;
}

export interface ModesResult extends Outcome {
  /** The most unstable first. */
  readonly modes: readonly Mode[];
  /** Null where a guess or continuation took the place of a search. */
  readonly window: SearchWindow | null;
  /** From a scheme that gives the whole spectrum: every eigenvalue, spurious ones included. */
  readonly spectrum?: readonly Complex[];
}

/** A confirmed mode, and what the user's scheme made of it. */
export interface Finding {
  readonly confirmed: Root;
  readonly refined: RefinedRoot | undefined;
  readonly label: ModeLabel | null;
}

/** A root that moves by more than this share of itself with the interpolant belongs to the data's noise. */
const MOST_FLOW_ERROR = 0.01;

export function formatComplex({ re, im }: Complex): string {
  return `${re.toPrecision(6)} ${im < 0 ? '-' : '+'} ${Math.abs(im).toPrecision(3)}i`;
}

function modeOf(
  problem: StabilityProblem,
  refined: RefinedRoot,
  label: ModeLabel | null,
  withShape: boolean,
): Mode {
  const { value, response } = refined.root;
  const wave = waveOf(problem, value);
  return {
    alpha: wave.alpha,
    beta: wave.beta,
    omega: wave.omega,
    phaseSpeed: wave.omega.re / wave.alpha.re,
    growthRate: growthRate(problem, value),
    errorEstimate: refined.errorEstimate,
    label,
    cells: response.cells,
    eigenfunction: withShape ? response.eigenfunction(wave) : null,
  };
}

function shortfall(
  problem: StabilityProblem,
  accuracy: Accuracy,
  { confirmed, refined }: Finding,
): string | undefined {
  if (refined?.meetsTolerance === true && isResolvedByFlow(problem, refined)) return undefined;
  const mode = `The mode near ${formatComplex(confirmed.value)}`;
  if (refined === undefined) {
    const cure =
      accuracy.cells === undefined ? 'Try another scheme, or give mesh.cells.' : 'Use more cells.';
    return `${mode} was not resolved by ${accuracy.scheme.id}. ${cure}`;
  }
  if (!isResolvedByFlow(problem, refined)) {
    return `${mode} moves too much within the uncertainty of the base flow. Give a finer or more precise profile.`;
  }
  const error = refined.errorEstimate ?? NaN;
  const cure =
    refined.flowError > error / 2
      ? 'The base flow allows no better.'
      : accuracy.cells === undefined
        ? 'Finer meshes did not help enough.'
        : 'Use more cells.';
  return `${mode} has an estimated error of ${error.toPrecision(2)}, which misses the tolerance. ${cure}`;
}

function isResolvedByFlow(problem: StabilityProblem, { root, flowError }: RefinedRoot): boolean {
  return flowError < MOST_FLOW_ERROR * eigenvalueScale(problem, root.value);
}

/**
 * Lists the modes that meet the tolerance. One that misses it makes the result `unresolved` if it is
 * unstable or the least damped; a more damped one is left out, with a warning.
 */
export function reportModes(
  problem: StabilityProblem,
  accuracy: Accuracy,
  findings: readonly Finding[],
  withShapes: boolean,
): Pick<ModesResult, 'modes' | 'status' | 'warnings'> {
  const growthOf = ({ confirmed }: Finding): number => growthRate(problem, confirmed.value);
  const modes: Mode[] = [];
  const listed: Complex[] = [];
  const warnings = [...(problem.flow.warnings ?? [])];
  let status: Status = 'converged';
  for (const [rank, finding] of findings.toSorted((a, b) => growthOf(b) - growthOf(a)).entries()) {
    const { refined, label, confirmed } = finding;
    // On a very coarse mesh, two modes can lead to one root.
    const isRepeat =
      refined && listed.some((value) => isSameRoot(problem, value, refined.root.value, 1e-8));
    const fault = shortfall(
      problem,
      accuracy,
      isRepeat ? { confirmed, label, refined: undefined } : finding,
    );
    const matters = rank === 0 || growthOf(finding) > 0;
    if (fault !== undefined)
      warnings.push(matters ? fault : `${fault} It is damped, and is left out.`);
    if (fault !== undefined && matters) status = 'unresolved';
    const hasEstimate = refined !== undefined && Number.isFinite(refined.errorEstimate ?? 0);
    if (hasEstimate && !isRepeat && (fault === undefined || matters)) {
      listed.push(refined.root.value);
      modes.push(modeOf(problem, refined, label, withShapes));
    }
  }
  if (status === 'unresolved' && modes.length === 0) status = 'failed';
  return { status, warnings, modes: modes.sort((a, b) => b.growthRate - a.growthRate) };
}
