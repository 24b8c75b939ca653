import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import {
  type Canonical,
  type ComponentModel,
  type ComponentName,
  othersThan,
  sumOf,
} from '../../../../engine/methods/seats/canonical.js';
import { Extractor } from '../../../../engine/methods/seats/extraction.js';
import { squaredGain, valueAt } from '../../../../engine/methods/seats/spectrum.js';
import { ErrorVariances } from '../../../../engine/methods/seats/standard-errors.js';
import { largestGap, simulate } from '../../simulation.js';
import { canonicalOf, MODELS } from './models.js';

const REACH = 7;
const POINTS = 512;

/** Δ'Σ⁻¹Δ for a component, with the covariances of its differences integrated from its spectrum. */
function precisionOf({ differences, stationary, numerator }: ComponentModel, length: number): Matrix {
  const count = length - differences.length + 1;
  const gamma = new Float64Array(count);
  for (let i = 0; i < POINTS; i++) {
    const w = (Math.PI * (i + 0.5)) / POINTS;
    const density = valueAt(numerator, w) / squaredGain(stationary, w) / POINTS;
    for (let lag = 0; lag < count; lag++) gamma[lag] += density * Math.cos(lag * w);
  }
  const build = (columns: number, entry: (i: number, j: number) => number): Matrix =>
    new Matrix(
      Array.from({ length: count }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j))),
    );
  const delta = build(length, (i, j) => differences[differences.length - 1 + i - j] ?? 0);
  return delta
    .transpose()
    .mmul(inverse(build(count, (i, j) => gamma[Math.abs(i - j)])))
    .mmul(delta);
}

/**
 * The matrix formulas of McElroy (2008), on a timeline that reaches beyond the observations. There the noise is
 * unknown too, and so is integrated out of its precision.
 */
function dense(
  model: Canonical,
  names: ComponentName[],
  x: Float64Array,
): { estimate: number[]; covariance: Matrix } {
  const length = x.length + 2 * REACH;
  const noise = precisionOf(sumOf(model, othersThan(names)), x.length);
  const precision = precisionOf(sumOf(model, names), length);
  precision.add(Matrix.zeros(length, length).setSubMatrix(noise, REACH, REACH));
  const covariance = inverse(precision);
  const pull = Matrix.zeros(length, 1).setSubMatrix(noise.mmul(Matrix.columnVector([...x])), REACH, 0);
  return { estimate: covariance.mmul(pull).to1DArray(), covariance };
}

describe.each(Object.entries(MODELS))('signal extraction with the model: %s', (_, arima) => {
  const model = canonicalOf(arima);

  // With AR terms SEATS takes the first values as given, which moves the estimates by about Θ a year.
  const hasAr = model.stationary.length > 1;
  it.each(['trend', 'seasonal'] as const)('estimates the %s as the matrix formula does', (owner) => {
    const x = simulate(arima, hasAr ? Math.min(30 * arima.period, 170) : 50, 20161);
    const extractor = new Extractor(model, x.length, REACH);
    const estimate = extractor.estimate(owner, extractor.extend(x)).subarray(extractor.margin - REACH);
    expect(largestGap(estimate, dense(model, [owner], x).estimate)).toBeLessThan(hasAr ? 5e-3 : 1e-4);
  });

  const shortest = model.differences.length + model.stationary.length + 1;
  it.each([shortest, 41])('has the error variances of the matrix formula for %i values', (length) => {
    const variances = new ErrorVariances(model, length, REACH);
    for (const names of [['trend'], ['seasonal'], othersThan(['seasonal'])] as ComponentName[][]) {
      const { covariance: v } = dense(model, names, new Float64Array(length));
      const levels = v.diag();
      const changes = levels.slice(1).map((level, t) => level + levels[t] - 2 * v.get(t, t + 1));
      const worst = (found: Float64Array, exact: number[]): number =>
        Math.max(...exact.map((value, t) => Math.abs(found[t] / value - 1)));
      expect(worst(variances.of(names, 'level'), levels)).toBeLessThan(1e-4);
      expect(worst(variances.of(names, 'change').subarray(1), changes)).toBeLessThan(1e-4);
    }
  });
});
