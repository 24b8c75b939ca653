import { expect, it } from 'vitest';
import { chiSquareTail, fTail, normalQuantile, tTwoSided } from '../../../engine/numerics/distributions.js';
import { ColumnQr } from '../../../engine/numerics/least-squares.js';
import { LevenbergMarquardt } from '../../../engine/numerics/levenberg-marquardt.js';
import { largestGap } from '../simulation.js';

it('has the 5% points of the standard tables', () => {
  expect(normalQuantile(0.975)).toBeCloseTo(1.959964, 6);
  expect(chiSquareTail(36.415, 24)).toBeCloseTo(0.05, 5);
  expect(fTail(2.9782, 10, 10)).toBeCloseTo(0.05, 5);
  expect(tTwoSided(2.2281, 10)).toBeCloseTo(0.05, 5);
});

it('fits a line, and turns a collinear column away', () => {
  const qr = new ColumnQr();
  const added = [
    [1, 1, 1, 1],
    [0, 1, 2, 3],
    [2, 3, 4, 5],
  ].map((column) => qr.add(Float64Array.from(column)));
  expect(added).toEqual([true, true, false]);
  expect(largestGap(qr.solve(Float64Array.of(1, 3, 2, 5)), [1.1, 1.1])).toBeLessThan(1e-12);
  expect(largestGap(qr.unscaledVariances(), [0.7, 0.2])).toBeLessThan(1e-12);
});

it.each([
  ['to its minimum', () => true, 1],
  ['as far as it is allowed', ([x]) => x < 0.5, 0.5],
])("follows Rosenbrock's valley %s", (_, allows, end) => {
  const residuals = ([x, y], out) => (out.set([10 * (y - x * x), 1 - x]), true);
  const point = Float64Array.of(-1.2, 1);
  new LevenbergMarquardt({ size: 2, residualCount: 2, residuals, allows }).minimise(point, 1e-12, 500);
  expect(point[0]).toBeCloseTo(end, 4);
});
