import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { hendersonWeights, musgraveWeights } from '../../../../engine/methods/x11/henderson.js';
import { smoothYears } from '../../../../engine/methods/x11/seasonal-filters.js';
import { keepPositive } from '../../../../engine/methods/x11/trend.js';
import { tabulate } from './inputs.js';

/** The w that minimises w'Qw - 2w'g subject to Cw = c, by Lagrange's equations. */
function constrainedMinimum(q: Matrix, g: number[], constraints: number[][], c: number[]): number[] {
  const size = q.rows + c.length;
  const system = Matrix.zeros(size, size)
    .setSubMatrix(q, 0, 0)
    .setSubMatrix(constraints, q.rows, 0)
    .setSubMatrix(new Matrix(constraints).transpose(), 0, q.rows);
  return solve(system, Matrix.columnVector([...g, ...c]))
    .to1DArray()
    .slice(0, q.rows);
}

function expectClose(actual: Float64Array, expected: number[]): void {
  expected.forEach((value, index) => expect(actual[index]).toBeCloseTo(value, 9));
}

describe('Henderson filters', () => {
  it.each([5, 9, 13, 23])(
    'of %i terms have the least third differences of all that keep cubics',
    (length) => {
      const differences = Matrix.zeros(length + 3, length);
      for (let j = 0; j < length; j++) differences.setSubMatrix([[1], [-3], [3], [-1]], j, j);
      const moments = [0, 1, 2].map((power) => tabulate(length, (j) => (j - (length >> 1)) ** power));
      const zeros = tabulate(length, () => 0);
      const expected = constrainedMinimum(
        differences.transpose().mmul(differences),
        zeros,
        moments,
        [1, 0, 0],
      );
      expectClose(hendersonWeights(length), expected);
    },
  );

  it.each([7, 9, 12])('end, on %i of 13 points, with the least revision for a line plus noise', (count) => {
    const symmetric = hendersonWeights(13);
    const slopeToNoise = 4 / (Math.PI * 3.5 ** 2);
    const time = Matrix.columnVector(tabulate(count, (j) => j - 6));
    const q = Matrix.eye(count).add(time.mmul(time.transpose()).mul(slopeToNoise));
    const expected = constrainedMinimum(
      q,
      [...symmetric.subarray(0, count)],
      [tabulate(count, () => 1)],
      [1],
    );
    expectClose(musgraveWeights(symmetric, count, 3.5), expected);
  });
});

describe.each(['3x1', '3x3', '3x5', '3x9', '3x15'] as const)('the seasonal filter %s', (filter) => {
  const smoothed = (values: number[]): Float64Array => {
    const smooth = new Float64Array(values.length);
    smoothYears(Float64Array.from(values), values.length, filter, smooth);
    return smooth;
  };

  it('keeps a constant, to the rounding of its end weights', () => {
    for (const value of smoothed(tabulate(25, () => 1))) expect(value).toBeCloseTo(1, 4);
  });

  it('keeps a line in the middle, and treats both ends alike', () => {
    const smooth = smoothed(tabulate(25, (year) => year - 12));
    expect(smooth[13]).toBeCloseTo(1, 12);
    expectClose(
      smooth,
      [...smooth].reverse().map((value) => -value),
    );
  });
});

it('raises a trend that is not positive to the level of its neighbours', () => {
  const trend = Float64Array.of(-1, 2, 0, 6, -3);
  expect(keepPositive(trend, { start: 0, end: 5 })).toBe(true);
  expect([...trend]).toEqual([2, 2, 4, 6, 6]);
});
