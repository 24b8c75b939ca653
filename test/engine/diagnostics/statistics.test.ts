import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { ljungBoxTest } from '../../../engine/diagnostics/model-fit.js';
import { doornikHansenTest } from '../../../engine/diagnostics/normality.js';
import type { Outcome } from '../../../engine/diagnostics/outcome.js';
import {
  periodogramPeakTest,
  seasonalFrequencies,
  squaredAmplitude,
  tradingDayFrequency,
} from '../../../engine/diagnostics/periodogram.js';
import { seasonalFTest } from '../../../engine/diagnostics/seasonality.js';
import { differenced } from '../../../engine/diagnostics/signal.js';
import { tradingDayFTest, weekdayContrasts } from '../../../engine/diagnostics/trading-days.js';
import { centred, sum } from '../../../engine/numerics/statistics.js';
import { adjusted, AIRLINE, construction, noise } from './subjects.js';

describe("X-13's printed figures", () => {
  it('has its QS, with one difference and with two', () => {
    const stable = { preset: 'X11', x11: { mode: 'additive', seasonalFilter: 'stable' } };
    const { qsOriginal, qsAdjusted, qsAdjustedP } = adjusted(construction(), stable).diagnostics;
    expect(qsOriginal).toBeCloseTo(95.37342, 4);
    expect(qsAdjusted).toBeCloseTo(5.07948, 4);
    expect(qsAdjustedP).toBeCloseTo(0.07889, 4);
    expect(adjusted(construction(), AIRLINE).diagnostics.qsOriginal).toBeCloseTo(22.39489, 4);
  });

  it('has its Ljung-Box statistic at lag 24', () => {
    const { independence, independenceP } = adjusted(construction(), AIRLINE).diagnostics;
    expect(independence).toBeCloseTo(27.31593, 2);
    expect(independenceP).toBeCloseTo(0.19947, 3);
  });

  it('has its F for tdnolpyear in a (0 0 1) model with a constant', () => {
    const values = differenced(construction().values.map(Math.log));
    const contrasts = weekdayContrasts({ frequency: 'monthly', first: 2000 * 12 + 1, length: values.length });
    const { value, pValue } = tradingDayFTest({ values, size: 1 }, contrasts);
    expect(value).toBeCloseTo(0.7434, 3);
    expect(pValue).toBeCloseTo(0.6158, 3);
  });
});

describe('dense algebra', () => {
  it.each([2, 3, 4, 6, 12])('gives the seasonal F of a regression on dummies, at period %i', (period) => {
    const x = noise(period)(5 * period + 7).map((value, t) => value + 0.1 * t + (t % period === 1 ? 1 : 0));
    const y = Matrix.columnVector([...x.subarray(1)]);
    const squaresLeft = (seasons: number): number => {
      const dummies = (t: number): number[] =>
        Array.from({ length: seasons }, (_, k) => +(t % seasons === k));
      const design = new Matrix([...x.subarray(0, -1)].map((before, t) => [before, ...dummies(t)]));
      return Matrix.sub(y, design.mmul(solve(design, y))).norm() ** 2;
    };
    const f = (squaresLeft(1) / squaresLeft(period) - 1) * ((y.rows - period - 1) / (period - 1));
    expect(seasonalFTest({ values: x, size: 1 }, period).value).toBeCloseTo(f, 9);
  });

  it.each([0, 0.123, 0.5])('gives the Fourier sum at frequency %f', (frequency) => {
    const x = noise(3)(50);
    const part = (wave: (angle: number) => number): number =>
      sum(x.map((value, t) => value * wave(2 * Math.PI * frequency * t)));
    expect(squaredAmplitude(x, frequency)).toBeCloseTo(part(Math.cos) ** 2 + part(Math.sin) ** 2, 8);
  });
});

describe('size and power', () => {
  const DRAWS = 2000;
  const contrasts = weekdayContrasts({ frequency: 'monthly', first: 2000 * 12, length: 120 });
  const wave = (frequency: number) => (value: number, t: number) =>
    value + Math.cos(2 * Math.PI * frequency * t);

  it.each<[string, (x: Float64Array) => Outcome, (value: number, t: number, x: Float64Array) => number]>([
    ['normality', doornikHansenTest, (value) => value ** 3],
    ['normality of 20 values', (x) => doornikHansenTest(x.subarray(0, 20)), (value) => Math.exp(2 * value)],
    ['independence', (x) => ljungBoxTest(x, 12, 0), (value, t, x) => value + (x[t - 1] ?? 0)],
    ['seasonal peaks', (x) => periodogramPeakTest(centred(x), seasonalFrequencies(12)), wave(1 / 6)],
    ['half-yearly peak', (x) => periodogramPeakTest(centred(x), seasonalFrequencies(2)), wave(1 / 2)],
    ['trading-day peak', (x) => periodogramPeakTest(centred(x), [tradingDayFrequency(12)]), wave(0.348)],
    [
      'trading days',
      (values) => tradingDayFTest({ values, size: 1 }, contrasts),
      (value, t) => value + contrasts[4][t],
    ],
  ])('%s rejects about one white noise in ten at p < 0.1, and a fault firmly', (_, test, spoil) => {
    const draw = noise(7);
    const rejected = Array.from({ length: DRAWS }, () => test(draw(120)).pValue!).filter((p) => p < 0.1);
    expect(Math.abs(rejected.length / DRAWS - 0.1)).toBeLessThan(0.03);
    expect(test(draw(120).map(spoil)).pValue).toBeLessThan(0.001);
  });
});
