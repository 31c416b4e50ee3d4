import { Complex, NumerovError, progressOf } from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { formatComplex, reportModes, type ModesResult } from './modes.js';
import { LABELS, modeFromOrigin, type ModeLabel } from './origin.js';
import type { Root } from './polish.js';
import { checkComplex, checkProblem, type StabilityProblem } from './problem.js';
import { refine } from './refine.js';
import { isSameRoot } from './search/screen.js';
import { modeNearest, searchWindow, type SearchOutcome } from './search/search.js';
import { wholeSpectrum } from './search/whole-spectrum.js';
import { resolveAccuracy, type Accuracy, type ModeOptions } from './settings.js';
import { SolverCache } from './solver-cache.js';
import { DEEP_DAMPING, resolveWindow, type SearchWindow, type WindowOptions } from './window.js';

/** Where modes F and S are, as far as that is known. */
export type NamedRoots = (label: ModeLabel) => Root | undefined;

/** Names the roots that are nearest to F and S. The screening mesh has them to about three digits. */
export function labelsOf(
  problem: StabilityProblem,
  roots: readonly Root[],
  named: NamedRoots,
): (ModeLabel | null)[] {
  const labels: (ModeLabel | null)[] = roots.map(() => null);
  for (const label of roots.length > 0 ? LABELS : []) {
    const origin = labels.includes(null) ? named(label) : undefined;
    if (origin === undefined) continue;
    const distances = roots.map(({ value }) => Complex.distance(value, origin.value));
    const nearest = distances.indexOf(Math.min(...distances));
    if (isSameRoot(problem, origin.value, roots[nearest].value, 2e-3)) labels[nearest] ??= label;
  }
  return labels;
}

/** Where the default window is empty, the least damped mode is still worth knowing, so look deeper. */
function searchDeepIfEmpty(
  cache: SolverCache,
  problem: StabilityProblem,
  options: WindowOptions | undefined,
  spectrum: readonly Complex[] | undefined,
): SearchOutcome & { window: SearchWindow } {
  const window = resolveWindow(problem, options);
  const outcome = searchWindow(cache, problem, window, spectrum);
  if (outcome.roots.length > 0 || options?.growth !== undefined) return { ...outcome, window };
  const deeper = searchWindow(
    cache,
    problem,
    { ...window, growth: [DEEP_DAMPING, window.growth[0]] },
    spectrum,
  );
  return { ...deeper, window: { ...window, growth: [DEEP_DAMPING, window.growth[1]] } };
}

export function spectrumOf(problem: StabilityProblem, { scheme }: Accuracy): Complex[] | undefined {
  const collocation = scheme.wholeSpectrum?.(scheme.settings);
  return collocation && wholeSpectrum(problem, collocation);
}

/** Every mode in the window. */
export function searchModes(
  cache: SolverCache,
  problem: StabilityProblem,
  accuracy: Accuracy,
  options: ModeOptions & { readonly eigenfunctions: boolean },
  named: NamedRoots,
): ModesResult {
  const onProgress = progressOf(options);
  resolveWindow(problem, options.window);
  const spectrum = spectrumOf(problem, accuracy);
  const { roots, window, warnings } = searchDeepIfEmpty(cache, problem, options.window, spectrum);
  const labels = labelsOf(problem, roots, named);
  const findings = roots.map((confirmed, i) => {
    onProgress(i + 1, roots.length + 1);
    return { confirmed, label: labels[i], refined: refine(cache, problem, accuracy, confirmed) };
  });
  const report = reportModes(problem, accuracy, findings, options.eigenfunctions);
  return {
    ...report,
    warnings: [...report.warnings, ...warnings],
    window,
    ...(spectrum && { spectrum }),
  };
}

export function noMode(problem: StabilityProblem, warning: string): ModesResult {
  return {
    status: 'failed',
    warnings: [...(problem.flow.warnings ?? []), warning],
    modes: [],
    window: null,
  };
}

export function noModeNear(problem: StabilityProblem, guess: Complex): ModesResult {
  return noMode(
    problem,
    `No mode was found near the guess ${formatComplex(guess)}. Leave the guess out to search.`,
  );
}

/** The guess as a complex number, if there is one. */
export function guessOf({ guess, window }: ModeOptions): Complex | undefined {
  if (guess === undefined) return undefined;
  if (window === undefined) return checkComplex('guess', guess);
  throw new NumerovError('invalid-input', 'has no effect beside a guess', {
    place: 'window',
    cure: 'Give only one of the two.',
  });
}

export function distanceWarnings(problem: StabilityProblem, guess: Complex, root: Root): string[] {
  if (isSameRoot(problem, root.value, guess, 0.1)) return [];
  return [`The nearest mode found is far from the guess ${formatComplex(guess)}.`];
}

/**
 * The discrete modes of a parallel flow, most unstable first. It needs no guess.
 *
 * @example
 * const flow = flatPlate({ mach: 4.5, stagnationTemperature: 311 });
 * const { modes } = findModes({ flow, reynolds: 1000, omega: 0.2, beta: 0.12 });
 */
export function findModes(problem: StabilityProblem, options: ModeOptions = {}): ModesResult {
  options.signal?.throwIfAborted();
  checkProblem(problem);
  const accuracy = resolveAccuracy(options);
  const guess = guessOf(options);
  const { eigenfunctions = true, labels = true } = options;
  return withResource(new SolverCache(), (cache) => {
    const named: NamedRoots = (label) =>
      labels ? modeFromOrigin(cache, problem, label) : undefined;
    if (guess === undefined)
      return searchModes(cache, problem, accuracy, { ...options, eigenfunctions }, named);

    const confirmed = modeNearest(cache, problem, guess);
    if (confirmed === undefined) return noModeNear(problem, guess);
    const [label] = labelsOf(problem, [confirmed], named);
    const refined = refine(cache, problem, accuracy, confirmed);
    const report = reportModes(problem, accuracy, [{ confirmed, refined, label }], eigenfunctions);
    const warnings = [...report.warnings, ...distanceWarnings(problem, guess, confirmed)];
    const spectrum = spectrumOf(problem, accuracy);
    return { ...report, warnings, window: null, ...(spectrum && { spectrum }) };
  });
}
