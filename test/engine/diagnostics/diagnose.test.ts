import { describe, expect, it } from 'vitest';
import { diagnose, type Diagnosis } from '../../../engine/diagnostics/diagnose.js';
import { diagnosticsSchema } from '../../../engine/diagnostics/options.js';
import { differenced } from '../../../engine/diagnostics/signal.js';
import type { Subject } from '../../../engine/diagnostics/subject.js';
import { dot, mean } from '../../../engine/numerics/statistics.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { adjusted, AIRLINE, construction, handMade, noise, testOf } from './subjects.js';

const diagnosed = (subject: Subject, options = {}): Diagnosis =>
  diagnose(subject, diagnosticsSchema.parse(options));

describe('planted faults', () => {
  it('finds none in a sound adjustment', () => {
    expect(diagnosed(handMade()).quality.grade).toBe('Good');
  });

  it('names the period in which the components do not recombine', () => {
    const subject = handMade();
    subject.final.t[8] += 1;
    const diagnosis = diagnosed(subject);
    expect(diagnosis.quality.grade).toBe('Error');
    expect(testOf(diagnosis, 'definition').note).toContain('2001-03');
  });

  it('names the year whose total is furthest off, among the complete ones', () => {
    const subject = handMade();
    const { y, sa } = subject.final;
    sa[0] += 500;
    sa[45] -= 84;
    const { value, grade, note } = testOf(diagnosed(subject), 'annualTotals');
    expect(value).toBeCloseTo(84 / 12 / (Math.hypot(...y) / Math.sqrt(y.length)), 10);
    expect(grade).toBe('Bad');
    expect(note).toContain('in 2004');
  });

  it('does not count a removed effect against the totals', () => {
    const subject = handMade();
    const removed = subject.final.y.map(() => 50);
    subject.final = { ...subject.final, removed, y: subject.final.y.map((value) => value + 50) };
    expect(diagnosed(subject).figures.annualTotals).toBeLessThan(1e-12);
    expect(diagnosed(subject).figures.definition).toBeLessThan(1e-12);
  });

  it('finds leftover seasonality by every test', () => {
    const diagnosis = diagnosed(
      handMade((t) => 5 * Math.cos((Math.PI * t) / 3)),
      { spectra: true },
    );
    const tests = diagnosis.quality.tests.filter(({ id }) => /^(seasonal|combined)/.test(id));
    expect(tests.map(({ grade }) => grade)).toEqual(new Array(8).fill('Severe'));
    expect(testOf(diagnosis, 'visualSeasonalPeaks')).toMatchObject({
      grade: 'Bad',
      note: expect.stringContaining('0.167'),
    });
  });

  it('finds leftover trading days', () => {
    const diagnosis = diagnosed(
      handMade((t) => 3 * Math.cos(2 * Math.PI * 0.3482 * t)),
      { spectra: true },
    );
    expect(testOf(diagnosis, 'tradingDayFAdjusted').grade).toBe('Severe');
    expect(testOf(diagnosis, 'tradingDayFIrregular').grade).toBe('Severe');
    expect(testOf(diagnosis, 'visualTradingDayPeaks').grade).toBe('Bad');
  });

  it('finds forecasts that fail at the end, on request', () => {
    const series = construction();
    const spec = { ...AIRLINE, diagnostics: { outOfSample: true } };
    expect(testOf(adjusted(series, AIRLINE), 'outOfSampleMse')).toBeUndefined();
    const values = series.values.map((value, t) => value * 1.3 ** Math.max(0, t - 103));
    const broken = adjusted({ ...series, values }, spec);
    expect(testOf(broken, 'outOfSampleMean').grade).toBe('Bad');
    expect(testOf(broken, 'outOfSampleMse').grade).toBe('Bad');
  });

  it('counts specified outliers', () => {
    const specified = ['2002', '2003', '2004', '2005'].map((year) => ({ type: 'AO', period: `${year}-06` }));
    const result = adjusted(construction(), { ...AIRLINE, outliers: { types: [], specified } });
    expect(testOf(result, 'outlierShare')).toMatchObject({ value: 4 / 122, grade: 'Uncertain' });
  });
});

it('tests the last 18 one-step errors, which for (0 1 0)(0 1 0) are the differences', () => {
  const series = construction();
  const errors = differenced(differenced(series.values.map(Math.log)), 12);
  const [before, after] = [errors.subarray(0, -18), errors.subarray(-18)];
  const variance = dot(before, before) / before.length;
  const arima = { order: [0, 1, 0, 0, 1, 0], mean: false };
  const { diagnostics } = adjusted(series, { ...AIRLINE, arima, diagnostics: { outOfSample: true } });
  expect(diagnostics.outOfSampleMean).toBeCloseTo(mean(after) / Math.sqrt(variance / 18), 9);
  expect(diagnostics.outOfSampleMse).toBeCloseTo(dot(after, after) / 18 / variance, 9);
});

it("grades a method's own figures, and says which of a group is missing", () => {
  const diagnosis = diagnosed({
    ...handMade(),
    methodFigures: { seatsSeasonalVarianceP: 0.001, seatsIrregularVarianceP: 0.5 },
  });
  expect(diagnosis.quality.tests.slice(-3).map(({ grade }) => grade)).toEqual(['Bad', 'Good', 'Undefined']);
  expect(testOf(diagnosis, 'q')).toBeUndefined();
});

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return value !== null && typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [];
}

describe.each<Frequency>(['half-yearly', 'four-monthly', 'quarterly', 'bimonthly', 'monthly'])(
  'awkward %s series',
  (frequency) => {
    const period = PERIODS_PER_YEAR[frequency];
    const diagnostics = { spectra: true, outOfSample: true, slidingSpans: true, history: { start: '2009' } };
    const modes = ['multiplicative', 'additive', 'log-additive', 'pseudo-additive'];
    const specs = [...modes.map((mode) => ({ preset: 'X11', x11: { mode } })), AIRLINE];
    const shocks = noise(period)(120);
    const shapes: Record<string, (t: number) => number> = {
      zero: () => 0,
      constant: () => 5,
      regular: (t) => 10 + (t % period),
      noisy: (t) => 50 + 5 * (t % period) + shocks[t],
    };

    it.each(Object.keys(shapes))('%s: every figure is finite, and every Undefined has a reason', (shape) => {
      for (const length of [Math.max(8, 3 * period), 10 * period]) {
        const values = Array.from({ length }, (_, t) => shapes[shape](t));
        for (const spec of specs) {
          const result = adjusted(
            { name: shape, frequency, start: '2000', values },
            { ...spec, diagnostics },
          );
          const { quality, details } = result;
          expect(numbersIn([result.diagnostics, quality, details]).every(Number.isFinite)).toBe(true);
          expect(quality.tests.filter(({ grade, note }) => grade === 'Undefined' && !note)).toEqual([]);
          expect(testOf(result, 'definition').grade).toBe('Good');
        }
      }
    });

    it('does not test rounding error', () => {
      const values = Array.from({ length: 10 * period }, (_, t) => shapes.regular(t));
      const result = adjusted({ name: 'regular', frequency, start: '2000', values }, AIRLINE);
      for (const id of ['normality', 'seasonalQsAdjusted', 'seasonalFIrregular', 'combinedAdjusted']) {
        expect(testOf(result, id)).toMatchObject({
          grade: 'Undefined',
          note: 'There is no variation to test.',
        });
      }
    });
  },
);
