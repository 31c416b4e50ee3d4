import { checkNumber, quoteValue, type NumberRange } from './checks.js';
import { NumerovError } from './errors.js';
import { suggestName } from './suggest.js';

interface Described<Type extends string, Value> {
  readonly type: Type;
  readonly summary: string;
  /** Without one, the scheme is handed `undefined` and chooses for itself. */
  readonly default?: Value;
}

/** One option of a scheme. It is data, so that case files and the catalogue can check and show it. */
export type OptionSpec =
  | (Described<'number', number> & NumberRange)
  | (Described<'numbers', readonly number[]> & NumberRange)
  | Described<'boolean', boolean>
  | (Described<'choice', string> & { readonly choices: readonly string[] });

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec extends OptionSpec> = Spec extends { readonly choices: readonly (infer Choice)[] }
  ? Choice
  : Required<Extract<OptionSpec, { readonly type: Spec['type'] }>>['default'];

/** The values that a scheme with the options `Specs` is handed. */
export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends { readonly default: unknown }
    ? ValueOf<Specs[Name]>
    : ValueOf<Specs[Name]> | undefined;
};

/** Option values of a scheme that is known only by its kind. */
export type Settings = Readonly<Record<string, unknown>>;

function checkOption(place: string, spec: OptionSpec, value: unknown): void {
  const refuse = (cure: string): never => {
    throw new NumerovError('invalid-input', `cannot be ${quoteValue(value)}`, { place, cure });
  };
  switch (spec.type) {
    case 'number':
      checkNumber(place, value, spec);
      break;
    case 'numbers':
      if (!Array.isArray(value)) refuse('Give a list of numbers.');
      for (const entry of value as unknown[]) checkNumber(place, entry, spec);
      break;
    case 'boolean':
      if (typeof value !== 'boolean') refuse('Give true or false.');
      break;
    case 'choice':
      if (!spec.choices.includes(value as string)) refuse(suggestName(String(value), spec.choices));
  }
}

/** Checks `given` against `specs`, and fills in the defaults. */
export function resolveOptions(specs: OptionSpecs, given: Settings): Settings {
  const names = Object.keys(specs);
  for (const name of Object.keys(given)) {
    if (!names.includes(name)) {
      throw new NumerovError('invalid-input', 'is not an option of this scheme', {
        place: name,
        cure: suggestName(name, names),
      });
    }
  }
  const settings: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(specs)) {
    const value = given[name] === undefined ? spec.default : given[name];
    if (value === undefined) continue;
    checkOption(name, spec, value);
    settings[name] = value;
  }
  return settings;
}
