import { describe, expect, test } from 'vitest';
import { createRegistry, definePlugin, defineScheme, withOptions } from '@numerov/core';

const meshNamed = (id) =>
  defineScheme({
    kind: 'mesh',
    id,
    summary: 'A test mesh.',
    source: 'None',
    options: {
      power: { type: 'number', above: 0, default: 1, summary: 'The exponent.' },
      side: { type: 'choice', choices: ['left', 'right'], summary: 'Where it clusters.' },
    },
    claims: { monotone: true, symmetric: true },
    claimsFor: ({ power }) => ({ monotone: true, symmetric: power === 1 }),
    nodes: (_, cells, { power }) =>
      Float64Array.from({ length: cells + 1 }, (_, i) => (i / cells) ** power),
  });

describe('a scheme', () => {
  test('works with no registry, and takes options as a new value', () => {
    const plain = meshNamed('power');
    const squared = withOptions(plain, { power: 2 });
    expect([...squared.nodes([0, 1], 2, squared.settings)]).toEqual([0, 0.25, 1]);
    expect(squared.claims.symmetric).toBe(false);
    expect(plain.settings).toEqual({ power: 1 });
  });

  test.each([
    [{ powr: 2 }, /powr: .*Did you mean "power"/],
    [{ power: -1 }, /power: cannot be -1.*above 0/],
    [{ side: 'lft' }, /Did you mean "left"/],
  ])('refuses the options %j', (options, message) => {
    expect(() => withOptions(meshNamed('power'), options)).toThrow(message);
  });

  test('needs a well-formed id and a claim', () => {
    expect(() => meshNamed('Power Mesh')).toThrow(/malformed id/);
    expect(() => defineScheme({ ...meshNamed('power'), claims: {} })).toThrow(/claims nothing/);
  });
});

describe('a registry', () => {
  const scheme = meshNamed('power');
  const plugin = definePlugin({ name: 'mine', schemes: [scheme] });

  test('finds a scheme by kind and id, and never changes', () => {
    const empty = createRegistry();
    const registry = empty.use(plugin).use(plugin);
    expect(registry.get('mesh', 'power')).toBe(scheme);
    expect(registry.list('mesh')).toEqual([scheme]);
    expect(registry.has('integrator', 'power')).toBe(false);
    expect(empty.list()).toEqual([]);
  });

  test('suggests the nearest id, and refuses one that is taken', () => {
    const registry = createRegistry().use(plugin);
    expect(() => registry.get('mesh', 'powre')).toThrow(
      expect.objectContaining({ code: 'unknown-scheme' }),
    );
    expect(() => registry.get('mesh', 'powe')).toThrow(/Did you mean "power"/);
    const rival = { name: 'rival', schemes: [meshNamed('power')] };
    expect(() => registry.use(rival)).toThrow(
      expect.objectContaining({ code: 'duplicate-scheme' }),
    );
  });

  test('holds kinds that a plugin brings', () => {
    const filter = defineScheme({
      kind: 'filter',
      id: 'box',
      summary: 'A filter.',
      source: 'None',
      claims: { linear: true },
    });
    expect(
      createRegistry()
        .use({ name: 'filters', schemes: [filter] })
        .get('filter', 'box'),
    ).toBe(filter);
  });
});
