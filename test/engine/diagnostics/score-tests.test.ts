import { expect, it } from 'vitest';
import { INDICATOR_IDS, measuresOf } from '../../../engine/diagnostics/indicators.js';
import { residualShapeTests } from '../../../engine/diagnostics/model-fit.js';
import { adjusted, AIRLINE, construction, handMade, noise } from './subjects.js';

const shapeOf = (residuals: Float64Array) =>
  residualShapeTests({ ...handMade(), model: { transform: 'log', residuals } });

it('adds the figures of a score, and changes no other figure and no grade', () => {
  const [plain, scored, graded] = [{}, { scoreTests: true }, { outOfSample: true }].map((diagnostics) =>
    adjusted(construction(), { ...AIRLINE, diagnostics }),
  );
  expect({ ...scored, diagnostics: {}, spec: {} }).toEqual({ ...plain, diagnostics: {}, spec: {} });
  expect(scored.diagnostics).toMatchObject(graded.diagnostics);
  expect(plain.diagnostics).not.toHaveProperty('skewness');
  const measures = measuresOf(scored.diagnostics, { frequency: 'monthly', method: 'x11', hasModel: true });
  expect(Object.keys(measures)).toEqual(INDICATOR_IDS);
  expect(Object.values(measures)).not.toContain(null);
});

it('tells a test that could not run from one that does not apply', () => {
  const circumstances = { frequency: 'quarterly', method: 'seats', hasModel: false } as const;
  expect(measuresOf({ seasonalQsAdjustedP: 0.2, seasonalFAdjustedP: NaN }, circumstances)).toEqual({
    seasonalQsAdjusted: 0.2,
    seasonalFAdjusted: null,
    seasonalQsIrregular: null,
    seasonalFIrregular: null,
  });
});

it('rejects about one sample of white noise in ten at 10%', () => {
  const draw = noise(7);
  const samples = Array.from({ length: 1000 }, () => shapeOf(draw(200)));
  for (const id of ['homoskedasticity', 'skewness'] as const) {
    const share = samples.filter((sample) => sample[id].pValue! < 0.1).length / samples.length;
    expect(Math.abs(share - 0.1), id).toBeLessThan(0.03);
  }
});

it('finds a growing variance and a skewed distribution', () => {
  const white = noise(3)(200);
  expect(shapeOf(white.map((value, t) => value * (t < 140 ? 1 : 4))).homoskedasticity.pValue).toBeLessThan(
    0.001,
  );
  expect(shapeOf(white.map(Math.exp)).skewness.pValue).toBeLessThan(0.001);
  // One in four is 1 and the rest 0: the skewness is (1 - 2p) / √(p(1 - p)).
  const { value } = shapeOf(white.map((_, t) => Number(t % 4 === 0))).skewness;
  expect(value).toBeCloseTo(0.5 / Math.sqrt(0.1875), 12);
});
