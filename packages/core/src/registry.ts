import { NumerovError } from './errors.js';
import { checkDescription, type Scheme, type SchemeKind } from './scheme.js';
import { suggestName } from './suggest.js';

/** A named set of schemes. A plugin module exports one as its default. */
export interface Plugin {
  readonly name: string;
  readonly schemes: readonly Scheme[];
}

/** Schemes by kind and id. A registry never changes: `use` returns a new one. */
export interface Registry {
  /** Adds a plugin's schemes. Adding one twice is harmless; two schemes cannot share an id. */
  use(plugin: Plugin): Registry;
  /** Throws `unknown-scheme`, suggesting the nearest id, if there is none. */
  get<Kind extends SchemeKind>(kind: Kind, id: string): Scheme<Kind>;
  has(kind: SchemeKind, id: string): boolean;
  /** The schemes of one kind, or all of them, in the order of their arrival. */
  list<Kind extends SchemeKind = SchemeKind>(kind?: Kind): Scheme<Kind>[];
}

export function definePlugin(plugin: Plugin): Plugin {
  const { name, schemes } = plugin as { name?: unknown; schemes?: unknown };
  if (typeof name !== 'string' || !Array.isArray(schemes)) {
    throw new NumerovError('invalid-scheme', 'is not a plugin', {
      place: 'plugin',
      cure: 'Make one with definePlugin({ name, schemes: [...] }).',
    });
  }
  return Object.freeze({ name, schemes: [...plugin.schemes] });
}

/** Ids are unique across kinds, so that an id alone names a scheme on the command line. */
function registryOf(byId: ReadonlyMap<string, Scheme>): Registry {
  const has = (kind: SchemeKind, id: string): boolean => byId.get(id)?.kind === kind;

  function list<Kind extends SchemeKind>(kind?: Kind): Scheme<Kind>[] {
    const all = [...byId.values()];
    return all.filter(
      (scheme) => kind === undefined || scheme.kind === kind,
    ) as unknown as Scheme<Kind>[];
  }

  function get<Kind extends SchemeKind>(kind: Kind, id: string): Scheme<Kind> {
    if (has(kind, id)) return byId.get(id) as unknown as Scheme<Kind>;
    const known = list<SchemeKind>(kind).map((scheme) => scheme.id);
    throw new NumerovError('unknown-scheme', `there is no ${kind} scheme "${id}"`, {
      cure: suggestName(id, known),
    });
  }

  function use(plugin: Plugin): Registry {
    const extended = new Map(byId);
    for (const scheme of definePlugin(plugin).schemes) {
      checkDescription(scheme);
      if ((extended.get(scheme.id) ?? scheme) !== scheme) {
        throw new NumerovError('duplicate-scheme', `the id "${scheme.id}" is taken`, {
          place: `plugin "${plugin.name}"`,
          cure: 'Give the scheme another id.',
        });
      }
      extended.set(scheme.id, scheme);
    }
    return registryOf(extended);
  }

  return { use, get, has, list };
}

/** An empty registry: `createRegistry().use(stabilitySchemes).use(myPlugin)`. */
export function createRegistry(): Registry {
  return registryOf(new Map());
}
