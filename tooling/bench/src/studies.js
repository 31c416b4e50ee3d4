import { closeSync, openSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { tecplotField } from '@numerov/samples/plate-field.js';
import { best, inScratchFolder, runCase, runCaseFile } from './runners.js';

/** Fifty frequencies on a Mach 6 plate, from R = 200 to 4000, with the default tolerance. */
function envelope() {
  const study = {
    problem: 'n-factor',
    flow: { type: 'flat-plate', mach: 6, stagnationTemperature: 430, wall: { temperature: 300 } },
    reynolds: { from: 200, to: 4000 },
    reducedFrequency: { from: 3e-5, to: 2.5e-4, count: 50 },
  };
  const { seconds } = best(() => runCase(study), 2);
  return [{ text: `${seconds.toFixed(1)} s (target 10 s)`, met: seconds < 10 }];
}

function measureField(folder, stations) {
  const field = join(folder, 'field.dat');
  const descriptor = openSync(field, 'w');
  for (const line of tecplotField(stations, 301, 10)) writeSync(descriptor, `${line}\n`);
  closeSync(descriptor);
  const flow = { type: 'table', file: 'field.dat', units: 'si' };
  writeFileSync(
    join(folder, 'case.json'),
    JSON.stringify({ problem: 'stability', flow, x: 0.3, frequency: 115e3 }),
  );
  return {
    ...best(() => runCaseFile(join(folder, 'case.json')), 2),
    size: statSync(field).size / 1e6,
  };
}

/** The modes at one station of a Tecplot field of about 25, 50 and 100 MB. */
function field() {
  const runs = [1330, 2660, 5320].map((stations) =>
    inScratchFolder((folder) => measureField(folder, stations)),
  );
  return runs.map(({ size, seconds, megabytes }) => ({
    text: `${size.toFixed(0)} MB file: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
    met:
      seconds / size < (1.5 * runs[0].seconds) / runs[0].size &&
      megabytes / size < (1.5 * runs[0].megabytes) / runs[0].size,
  }));
}

export const studyBenchmarks = { envelope, field };
