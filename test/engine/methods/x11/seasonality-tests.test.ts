import { expect, it } from 'vitest';
import {
  combinedTest,
  kruskalWallisTest,
  movingSeasonalityTest,
  stableSeasonalityTest,
} from '../../../../engine/methods/x11/seasonality-tests.js';

// Three years of two periods: 1, 2, 6 and 4, 7, 10. The sums of squares are worked out by hand.
const SI = Float64Array.of(1, 4, 2, 7, 6, 10);

it('analyses the variance between periods', () => {
  expect(stableSeasonalityTest(SI, 2).value).toBeCloseTo(24 / (32 / 4), 12);
});

it('analyses the variance between years', () => {
  const { value, pValue } = movingSeasonalityTest(SI, 2, 0);
  expect(value).toBeCloseTo(31, 12);
  // The tail of F(2, 2) is 1 / (1 + F).
  expect(pValue).toBeCloseTo(1 / 32, 12);
});

it('compares the sums of ranks', () => {
  expect(kruskalWallisTest(SI, 2).value).toBeCloseTo((12 / 42) * ((7 ** 2 + 14 ** 2) / 3) - 21, 12);
});

it.each([
  ['present', 50, 0, 1, 0.5, 0],
  ['probably none', 6, 0, 1, 0.5, 0],
  ['probably none', 50, 0, 1, 0.5, 0.02],
  ['none', 6, 0, 3, 0.01, 0],
  ['none', 2, 0.02, 1, 0.5, 0],
])('finds seasonality "%s" at a stable F of %d', (verdict, stable, stableP, moving, movingP, ranksP) => {
  const { identifiable } = combinedTest(
    { value: stable, pValue: stableP },
    { value: moving, pValue: movingP },
    { value: 30, pValue: ranksP },
  );
  expect(identifiable).toBe(verdict);
});
