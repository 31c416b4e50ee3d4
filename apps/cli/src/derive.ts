import { join } from 'node:path';
import { presentStencil } from '@numerov/cases/internal';
import { writeFilesAtomically } from '@numerov/io/node';
import { deriveStencil, formatStencil, offsets, type Rational } from '@numerov/stencil';
import { Command, InvalidArgumentError, Option } from 'commander';

interface DeriveFlags {
  readonly nodes: readonly Rational[];
  readonly derivative: number;
  readonly implicit?: readonly Rational[];
  readonly gradients?: readonly Rational[];
  readonly alpha?: string;
  readonly json?: boolean;
  readonly latex?: boolean;
  readonly out?: string;
}

/** Such as "-1,0,1/2" or "-3..3". */
function parseOffsets(text: string): Rational[] {
  return text.split(',').flatMap((part): Rational[] => {
    const range = /^(-?\d{1,3})\.\.(-?\d{1,3})$/.exec(part.trim());
    if (range === null) return [part];
    if (Number(range[1]) > Number(range[2]))
      throw new InvalidArgumentError('Give the lower end of a range first.');
    return offsets(Number(range[1]), Number(range[2]));
  });
}

async function derive({ nodes, json, latex, out, ...rule }: DeriveFlags): Promise<void> {
  const stencil = deriveStencil({ ...rule, values: nodes });
  const shown = presentStencil(stencil);
  if (json === true) console.log(JSON.stringify(shown.record));
  else console.log(latex === true ? formatStencil(stencil, 'latex') : shown.summary);
  if (out === undefined) return;
  writeFilesAtomically(out, await shown.files());
  console.error(`Wrote ${join(out, 'stencil.html')} and its data.`);
}

export function deriveCommand(): Command {
  return new Command('derive')
    .description('derive a stencil from its nodes, with its order and resolution')
    .requiredOption(
      '--nodes <offsets>',
      'where the values are, in cells: such as -1,0,1/2 or -3..3',
      parseOffsets,
    )
    .option('--derivative <order>', 'which derivative', Number, 1)
    .option('--implicit <offsets>', 'where a compact stencil has the derivative too', parseOffsets)
    .option('--gradients <offsets>', 'where a multi-layer stencil takes the gradient', parseOffsets)
    .option('--alpha <moment>', 'the last moment, which biases a stencil upwind')
    .option('--json', 'print it as JSON')
    .addOption(new Option('--latex', 'print it as LaTeX').conflicts('json'))
    .option('--out <folder>', 'write stencil.html, with plots of the resolution, and stencil.json')
    .action(derive);
}
