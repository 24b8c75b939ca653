import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { lagPolynomial } from '../../../engine/numerics/polynomial.js';
import { inverseRoots, modulus } from '../../../engine/numerics/roots.js';
import { isStable, orderOf, startingArima } from '../../../engine/regarima/arima.js';
import { defaultCriticalValue } from '../../../engine/regarima/critical-value.js';
import { allParameters, estimate } from '../../../engine/regarima/estimate.js';
import { forecaster } from '../../../engine/regarima/forecast.js';
import { scanOutliers } from '../../../engine/regarima/outlier-scan.js';
import { outlierValues } from '../../../engine/regarima/outliers.js';
import { arimaWith, largestGap, normals, simulate } from '../simulation.js';
import { covarianceMatrix, denseGls, differenced } from './dense.js';

const CONVERGENCE = { tolerance: 1e-9, maxIterations: 500 };
const LENGTH = 60;
const COLUMNS = [normals(LENGTH, 11), normals(LENGTH, 12)];

const MODELS = {
  'white noise': arimaWith({ d: 0, D: 0 }),
  airline: arimaWith({ ma: [0.4], sma: [0.6] }),
  'nearly non-invertible': arimaWith({ ma: [0.999], sma: [0.999] }),
  'pure AR': arimaWith({ ar: [0.5, -0.3], sar: [-0.4] }),
  'more MA than AR': arimaWith({ ma: [0.4], sar: [0.2], sma: [0.9] }),
  'more AR than MA': arimaWith({ period: 4, ar: [0.3, 0.2, -0.3], ma: [-0.5], sar: [0.5] }),
  'many MA terms': arimaWith({ period: 6, d: 2, D: 0, ma: [0.5, -0.2, 0.1], sma: [0.3, 0.2] }),
  'overlapping lags': arimaWith({ period: 2, ar: [0.2, 0.1, 0.3], ma: [0.3, 0.2], sar: [0.4], sma: [-0.5] }),
};

describe.each(Object.entries(MODELS))('the %s model', (_, arima) => {
  const y = simulate(arima, LENGTH, 7);

  it('has the likelihood, coefficients and variances of dense GLS', () => {
    const fast = estimate({ y, columns: COLUMNS }, arima, [], CONVERGENCE);
    const dense = denseGls(y, COLUMNS, arima);
    expect(fast.logLikelihood).toBeCloseTo(dense.logLikelihood, 7);
    expect(largestGap(fast.beta, dense.beta)).toBeLessThan(1e-8);
    expect(largestGap(fast.qr.unscaledVariances(), dense.unscaledVariances)).toBeLessThan(1e-8);
  });

  it.each(['AO', 'LS', 'TC', 'SO'])(
    'scans for %s outliers as adding each to the regression would',
    (type) => {
      const shapes = { periodsPerYear: arima.period, tcRate: 0.7 };
      const [scanned] = scanOutliers(
        estimate({ y, columns: COLUMNS }, arima, [], CONVERGENCE),
        [type],
        shapes,
      );
      for (const position of [14, 31, LENGTH - 1]) {
        const dense = denseGls(y, [outlierValues({ type, position }, LENGTH, shapes), ...COLUMNS], arima);
        expect(scanned[position]).toBeCloseTo(dense.beta[0] / Math.sqrt(dense.unscaledVariances[0]), 6);
      }
    },
  );
});

it('stops where no nearby model has a higher dense likelihood', () => {
  const truth = arimaWith({ period: 4, ar: [-0.5], ma: [0.3], sma: [0.5] });
  const y = simulate(truth, LENGTH, 3);
  const start = startingArima(orderOf(truth), 4);
  const { arima, logLikelihood, converged } = estimate(
    { y, columns: COLUMNS },
    start,
    allParameters(start),
    CONVERGENCE,
  );
  expect(converged).toBe(true);
  for (const factor of ['ar', 'ma', 'sma']) {
    for (const step of [-0.003, 0.003]) {
      const moved = { ...arima, [factor]: [arima[factor][0] + step] };
      expect(denseGls(y, COLUMNS, moved).logLikelihood).toBeLessThan(logLikelihood);
    }
  }
});

it('forecasts an integrated moving average by its conditional mean', () => {
  const arima = MODELS.airline;
  const y = simulate(arima, LENGTH, 5);
  const horizon = 15;
  const w = differenced(y, arima);
  const n = w.length;
  const sigma = covarianceMatrix(arima, n + horizon);
  const expected = sigma
    .subMatrix(n, n + horizon - 1, 0, n - 1)
    .mmul(inverse(sigma.subMatrix(0, n - 1, 0, n - 1)))
    .mmul(Matrix.columnVector(w));
  const extended = [...y, ...forecaster(arima, LENGTH, horizon)(y)];
  expect(largestGap(differenced(extended, arima).slice(n), expected.to1DArray())).toBeLessThan(1e-9);
});

it('tells a stable polynomial as its roots do', () => {
  const coefficient = fc.integer({ min: -120, max: 120 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(fc.array(coefficient, { minLength: 1, maxLength: 4 }), (coefficients) => {
      const largest = Math.max(...inverseRoots(lagPolynomial(coefficients)).map(modulus));
      fc.pre(Math.abs(largest - 1) > 1e-4);
      expect(isStable(coefficients)).toBe(largest < 1);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("has X-13's default outlier thresholds", () => {
  // As X-13ARIMA-SEATS 1.1 build 60 prints them for spans of these lengths.
  expect(defaultCriticalValue(228)).toBeCloseTo(3.9817810701469, 10);
  expect(defaultCriticalValue(144)).toBeCloseTo(3.89, 2);
  expect(defaultCriticalValue(48)).toBeCloseTo(3.63, 2);
});
