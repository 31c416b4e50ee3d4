// Draws the README's figure, from the `n-factor` example. Run it after a build.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseCaseFile, resultFigures, runCase } from '@numerov/cases';
import { renderSvg } from '@numerov/plot';

const inApps = (path) => new URL(`../../apps/${path}`, import.meta.url);

const { content } = parseCaseFile(readFileSync(inApps('cli/examples/n-factor.yaml')), 'n-factor');
const [curves] = resultFigures(await runCase(content));
writeFileSync(inApps('docs/figures/n-factors.svg'), renderSvg(curves));
