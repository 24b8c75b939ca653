import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rounded } from '../../../../main/production/export/arithmetic.js';

it('rounds decimal fractions as integer arithmetic does', () => {
  const property = fc.property(
    fc.integer({ min: 0, max: 1e11 }),
    fc.integer({ min: 0, max: 8 }),
    (kept, decimals) => {
      for (const last of [0, 4, 5, 6]) {
        const expected = Number(`${kept + Number(last >= 5)}e-${decimals}`);
        const value = Number(`${kept}${last}e-${decimals + 1}`);
        expect(rounded(value, decimals)).toBe(expected);
        expect(rounded(-value, decimals)).toBe(0 - expected);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('leaves alone what has no such decimals', () => {
  expect([rounded(1e300, 15), rounded(123456.789, 15)]).toEqual([1e300, 123456.789]);
});
