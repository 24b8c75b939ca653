import { describe, expect, it } from 'vitest';
import { type ComponentName, othersThan, sumOf } from '../../../../engine/methods/seats/canonical.js';
import { Extractor } from '../../../../engine/methods/seats/extraction.js';
import {
  concurrentWeights,
  responseOf,
  symmetricGains,
  symmetricWeights,
} from '../../../../engine/methods/seats/filters.js';
import { type Comparison, estimatorCovariances, Moments } from '../../../../engine/methods/seats/moments.js';
import { applyPolynomial } from '../../../../engine/numerics/polynomial.js';
import { mean } from '../../../../engine/numerics/statistics.js';
import { arimaWith, largestGap, simulate } from '../../simulation.js';
import { canonicalOf, MODELS } from './models.js';

const ADJUSTED = othersThan(['seasonal']);

describe('the seasonal random walk of Findley, Lytras and Maravall (2016)', () => {
  const model = canonicalOf(arimaWith({ period: 2, d: 0 }));

  it.each<[ComponentName[], number[]]>([
    [['seasonal'], [20, -15, 6, -1]],
    [['trend'], [20, 15, 6, 1]],
    [['irregular'], [8, 0, -4, 0]],
    [ADJUSTED, [52, 15, -10, 1]],
  ])('has the autocovariances of their Table 1 for %j', (names, covariances) => {
    const found = estimatorCovariances(model, names, 3).subarray(3);
    expect(
      largestGap(
        found.map((value) => 256 * value),
        covariances,
      ),
    ).toBeLessThan(1e-4);
  });

  it('has their symmetric and concurrent adjustment filters', () => {
    expect(largestGap(symmetricWeights(model, ADJUSTED, 3), [10 / 16, 4 / 16, -1 / 16, 0])).toBeLessThan(
      1e-12,
    );
    expect(largestGap(concurrentWeights(model, ['seasonal'], 8), [7 / 16, -8 / 16, 1 / 16, 0])).toBeLessThan(
      1e-12,
    );
  });
});

describe('the airline tables of Findley, Lytras and Maravall (2016)', () => {
  it.each<[number, ComponentName[], number, number, number[]]>([
    [4, ['seasonal'], 12, 0.3, [0.568, 0.644, 0.714, 0.731, 0.481]],
    [4, ['seasonal'], 12, 0.6, [0.763, 0.803, 0.836, 0.844, 0.715]],
    [4, ['seasonal'], 12, 0.9, [0.943, 0.952, 0.959, 0.96, 0.931]],
    [5, ['seasonal'], 24, 0.6, [0.474, 0.51, 0.545, 0.552, 0.435]],
    [6, ['seasonal'], 36, 0.6, [0.284, 0.306, 0.327, 0.331, 0.261]],
    [7, ADJUSTED, 12, 0.6, [-0.52, -0.525, -0.529, -0.532, -0.533]],
    [8, ['irregular'], 12, 0.6, [-0.533, -0.533, -0.533, -0.533, -0.533]],
    [10, ['irregular'], 1, 0.6, [-0.756, -0.667, -0.591, -0.533, -0.502]],
  ])('reproduces Table %i: %j at lag %i for Θ = %d', (_, names, lag, seasonalTheta, printed) => {
    const found = [-0.3, 0, 0.3, 0.6, 0.9].map((theta) => {
      const model = canonicalOf(arimaWith({ ma: [theta], sma: [seasonalTheta] }));
      // The tables are of fully differenced estimators.
      const further = sumOf(model, othersThan(names)).differences;
      const wide = estimatorCovariances(model, names, lag + further.length - 1);
      const gamma = applyPolynomial(further.slice().reverse(), applyPolynomial(further, wide)).subarray(lag);
      return gamma[lag] / gamma[0];
    });
    expect(largestGap(found, printed)).toBeLessThan(1e-3);
  });
});

describe('the filters that X-13 build 60 prints for the airline passengers', () => {
  const model = canonicalOf(arimaWith({ ma: [0.40181], sma: [0.55695] }));
  const concurrent = concurrentWeights(model, ['trend'], 240);

  it('has their weights', () => {
    expect(largestGap(symmetricWeights(model, ['trend'], 3), [0.2436, 0.1773, 0.084, 0.046])).toBeLessThan(
      1e-4,
    );
    expect(largestGap(concurrent, [0.44011, 0.25037, 0.122687, 0.071382])).toBeLessThan(1e-5);
  });

  it('delays a two-year cycle by 1.4 months, and stops the seasonal frequencies', () => {
    expect(responseOf(concurrent, Math.PI / 12).phase! / (Math.PI / 12)).toBeCloseTo(1.4, 1);
    expect(responseOf(concurrent, Math.PI / 6).phase).toBeNull();
    expect(largestGap(symmetricGains(model, ADJUSTED, [0, Math.PI / 6, Math.PI]), [1, 0, 0])).toBeLessThan(
      1e-9,
    );
  });
});

describe('the tests of moments', () => {
  it('give standard scores for series that follow the model', () => {
    const arima = MODELS['more MA than AR'];
    const model = canonicalOf(arima);
    const extractor = new Extractor(model, 600, 0);
    const samples = Array.from({ length: 150 }, (_, run): Comparison[] => {
      const x = simulate(arima, 600, 7919 * (run + 1));
      const [t, s, c] = (['trend', 'seasonal', 'transitory'] as const).map((owner) =>
        extractor.estimate(owner, extractor.extend(x)).subarray(extractor.margin, -extractor.margin),
      );
      const seasonal = new Moments(model, ['seasonal'], s);
      const irregular = new Moments(
        model,
        ['irregular'],
        x.map((value, i) => value - t[i] - s[i] - c[i]),
      );
      return [
        seasonal.variance(),
        irregular.variance(),
        seasonal.autocorrelation(4),
        seasonal.correlationWithIrregular(irregular),
      ];
    });
    for (const test of samples[0].keys()) {
      const scores = samples.map(({ [test]: { observed, expected, se } }) => (observed - expected) / se);
      expect(Math.abs(mean(scores))).toBeLessThan(0.35);
      expect(Math.abs(Math.sqrt(mean(scores.map((z) => z * z))) - 1)).toBeLessThan(0.2);
    }
  });
});
