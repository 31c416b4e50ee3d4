// The command's own examples that end within seconds, and the data files that they read.
const NAMES = [
  'mach-4.5',
  'frequency-sweep',
  'n-factor',
  'profile',
  'interior-layer',
  'poisson',
  'burgers',
  'lid-cavity',
  'bow-shock',
];

const cases = import.meta.glob('../../../cli/examples/*.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const data = import.meta.glob('../../../cli/examples/profile.csv', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const folder = '../../../cli/examples/';

export const examples = new Map(NAMES.map((name) => [name, cases[`${folder}${name}.yaml`]]));

/** The text of an example's data file, if there is one of this name. */
export function dataFile(name) {
  return data[folder + name];
}
