import { withOptions, type FaceRow, type Scheme } from '@numerov/core';
import { tvdRoeMovingGrid } from '@numerov/shock-capturing';
import { assertClaims, verifyScheme } from '@numerov/verify';
import { expect, test } from 'vitest';

function failures(scheme: Scheme<'finite-volume'>): string {
  const { claims } = verifyScheme(scheme, { runs: 4 });
  return claims.flatMap(({ claim, passed }) => (passed ? [] : claim)).join('; ');
}

/** The built-in scheme, with its claims, on a row that has been tampered with. */
function tampered(change: (row: FaceRow) => FaceRow): Scheme<'finite-volume'> {
  return {
    ...tvdRoeMovingGrid,
    flux: (row) => {
      tvdRoeMovingGrid.flux(change(row), tvdRoeMovingGrid.settings);
    },
  };
}

test.each([0, 0.1, 1])('an entropy fix of %f keeps the claims that go with it', (entropyFix) => {
  const { claims } = assertClaims(withOptions(tvdRoeMovingGrid, { entropyFix }));
  expect(claims).toHaveLength(entropyFix > 0 ? 5 : 4);
});

test('the kit catches a flux with no slopes', () => {
  const flat = tampered(({ cells: [, left, right], ...row }) => ({
    ...row,
    cells: [left, left, right, right],
  }));
  expect(failures(flat)).toMatch(/^order/);
});

test("the kit catches a flux that ignores the faces' motion", () => {
  const still = tampered((row) => {
    row.values.fill(0, row.faces + 2 * row.stride, row.faces + 4 * row.stride);
    return row;
  });
  expect(failures(still)).toMatch(/uniform stream.*moving frame/);
});

test('the kit catches a flux from downwind', () => {
  const downwind = tampered(({ cells: [a, b, c, d], ...row }) => ({ ...row, cells: [d, c, b, a] }));
  const claims = { order: undefined, totalVariationDiminishing: true };
  expect(failures({ ...downwind, claims } as never)).toMatch(/total variation/);
});

test("the kit catches Roe's flux with no entropy fix", () => {
  const unfixed = withOptions(tvdRoeMovingGrid, { entropyFix: 0 });
  expect(failures({ ...unfixed, claims: tvdRoeMovingGrid.claims })).toBe(
    'spreads a standing expansion shock',
  );
});
