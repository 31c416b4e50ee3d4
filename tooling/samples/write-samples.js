// Writes the data files in apps/cli/examples. Run it after a build.
import { writeFileSync } from 'node:fs';
import { flatPlate } from '@numerov/base-flow';
import { ModalBasis } from '@numerov/biorthogonal';
import { complex } from '@numerov/core';
import { findModes } from '@numerov/lst';
import { platePoint, tecplotField } from './plate-field.js';

function write(name, lines) {
  writeFileSync(
    new URL(`../../apps/cli/examples/${name}`, import.meta.url),
    `${[...lines].join('\n')}\n`,
  );
}

const row = (values) => values.map((value) => Number(value.toPrecision(6))).join(',');

function* profile() {
  yield 'y [mm],u [m/s],T [K],p [Pa]';
  for (let j = 0; j <= 120; j++) {
    const [, y, u, , temperature, pressure] = platePoint(0.3, j / 120);
    yield row([1000 * y, u, temperature, pressure]);
  }
}

function* disturbance() {
  const problem = {
    flow: flatPlate({ mach: 4.5, stagnationTemperature: 311 }),
    reynolds: 1000,
    omega: 0.2,
  };
  const basis = new ModalBasis(problem);
  const inLayer = basis.nodes.filter((_, node) => node % 2 === 0);
  const above = Array.from({ length: 100 }, (_, j) => inLayer.at(-1) + 0.4 * (j + 1));
  const sum = basis.superposition(Float64Array.from([...inLayer, ...above]));
  for (const { alpha, label } of findModes(problem).modes) {
    sum.add(basis.discrete(alpha), label === 'S' ? complex(1) : complex(0, 0.5));
  }
  for (let k = 0.2; k < 1.8; k += 0.02) {
    sum.add(
      basis.continuous('slow-acoustic', k),
      complex(0.02 * Math.exp(-(((k - 1) / 0.2) ** 2))),
    );
  }
  const data = sum.profile();
  const fields = Object.entries({ u: 'u', v: 'v', T: 'temperature', p: 'pressure' });
  const columns = [
    ...fields.map(([name, field]) => [name, data[field]]),
    ...fields.slice(0, 3).map(([name, field]) => [`${name}_x`, data.xDerivative[field]]),
  ];
  yield ['y', ...columns.flatMap(([name]) => [`${name}_re`, `${name}_im`])].join(',');
  for (const [i, y] of data.y.entries()) {
    yield row([y, ...columns.flatMap(([, values]) => [values[2 * i], values[2 * i + 1]])]);
  }
}

write('profile.csv', profile());
write('field.dat', tecplotField(8, 81, 6));
write('decomposition.csv', disturbance());
