import { best, runCase } from './runners.js';

/** Botella & Peyret 1998. */
const PSI_MIN = -0.1189366;

/** The driven cavity at Re = 1000, from rest and with its error estimates. */
function cavity() {
  const [small, middle, large] = [128, 256, 512].map((cells) =>
    best(
      () => runCase({ problem: 'lid-cavity', reynolds: 1000, mesh: { cells } }),
      cells === 128 ? 3 : 1,
    ),
  );
  if (
    ![small, middle, large].every(
      ({ result }) => Math.abs(result.psiMin - PSI_MIN) < result.errorEstimate,
    )
  )
    throw new Error('an error is above its estimate');
  const describe = ({ result, seconds, megabytes }) =>
    `${result.cells[0]}²: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  const power = Math.log(large.seconds / small.seconds) / Math.log(16);
  return [
    { text: `${describe(small)} (target 5 s)`, met: small.seconds < 5 },
    { text: describe(middle), met: middle.seconds < 8 * small.seconds },
    {
      text: `${describe(large)} (targets 120 s, 2 GB)`,
      met: large.seconds < 120 && large.megabytes < 2000,
    },
    { text: `time grows as unknowns^${power.toFixed(2)} (target 1.5)`, met: power <= 1.5 },
  ];
}

/** Hard flows with no key but their parameter. A run that does not converge throws. */
function defaults() {
  const cases = [
    { problem: 'lid-cavity', reynolds: 5000 },
    { problem: 'heated-cavity', rayleigh: 1e6 },
  ];
  return cases.map((content) => {
    const { result, seconds } = runCase(content);
    const main = (result.psiMin ?? result.nusselt).toPrecision(6);
    const text = `${content.problem}: ${main} ± ${result.errorEstimate.toExponential(1)} on ${result.cells[0]}², in ${seconds.toFixed(0)} s`;
    return { text, met: result.status === 'converged' };
  });
}

export const incompressibleBenchmarks = { cavity, defaults };
