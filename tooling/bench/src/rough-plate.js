// The two examples with a bump on the Mach 5.92 plate (Duan, Wang & Zhong 2010, section 4.5).
import { runExample, statusLine } from './long-examples.js';
import { runCase } from './runners.js';

const [FRONT_FOOT, REAR_FOOT] = [184.19, 185.81];

function separationLine(mesh, separations) {
  const [front, rear] = separations;
  const places = separations.map(({ from, to }) => `${from.toFixed(3)} to ${to.toFixed(3)}`);
  return {
    text: `the ${mesh} mesh separates from ${places.join(' and ')} (before and behind the bump)`,
    met: separations.length === 2 && front.from < FRONT_FOOT && rear.to > REAR_FOOT,
  };
}

export function separationLines(result) {
  const { separations, secondMeshSeparations } = result.roughness;
  return [
    statusLine(result),
    separationLine('main', separations),
    separationLine('second', secondMeshSeparations),
  ];
}

/** The size of the wall pressure at a recorded station, and the estimate of its relative error. */
function amplitudeOf({ profile, variants }) {
  const sizeOf = ({ pressure }) => Math.hypot(...pressure[0]);
  const size = sizeOf(profile);
  const errors = variants.map((each) => each.factor * Math.abs(sizeOf(each.profile) / size - 1));
  return { size, error: errors.reduce((sum, error) => sum + error) };
}

/** Ahead of the bump the waves must be those of the smooth plate. Behind it, the paper has 150 kHz damped. */
export function waveLines(rough, smooth) {
  const [own, plain] = [rough, smooth].map(({ response }) => response.spectra);
  const lines = own.stations.map((station, k) => {
    const [first, second] = [station, plain.stations[k]].map(amplitudeOf);
    const ratio = first.size / second.size;
    const error = ratio * (first.error + second.error);
    const hertz = rough.case.forcing[own.omega.indexOf(station.omega)].frequency;
    const isAhead = station.along < FRONT_FOOT;
    const isMet = hertz === 150e3 ? ratio + error < 1 : error < 0.25;
    return {
      text: `${hertz / 1e3} kHz at ${station.along} mm: ${ratio.toFixed(3)} ± ${error.toFixed(3)} times the smooth plate's`,
      met: isAhead ? Math.abs(ratio - 1) < 0.05 : isMet,
    };
  });
  return [statusLine(rough), statusLine(smooth), ...lines];
}

function waves() {
  const rough = runExample('rough-plate-wave');
  return waveLines(rough, runCase({ ...rough.case, roughness: undefined }).result);
}

export const roughPlateBenchmarks = {
  'rough-plate': () => separationLines(runExample('rough-plate')),
  'rough-wave': waves,
};
