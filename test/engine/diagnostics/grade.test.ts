import { describe, expect, it } from 'vitest';
import type { TestId } from '../../../engine/diagnostics/criteria.js';
import { type Grade, gradeOutcomes, spanVerdict, summaryOf } from '../../../engine/diagnostics/grade.js';
import { cannotRun, type Outcome } from '../../../engine/diagnostics/outcome.js';

function gradeOf(id: TestId, outcome: Partial<Outcome>, hasTradingDays = false): Grade {
  return gradeOutcomes({ [id]: { value: null, pValue: null, ...outcome } }, hasTradingDays).tests[0].grade;
}

describe('thresholds', () => {
  it.each<[TestId, number[], string]>([
    ['definition', [0.0009, 0.001], 'Good Error'],
    ['annualTotals', [0.01, 0.011, 0.051, 0.11], 'Good Uncertain Bad Severe'],
    ['outlierShare', [0.03, 0.05, 0.1, 0.11], 'Good Uncertain Bad Severe'],
    ['visualSeasonalPeaks', [0, 1, 2], 'Good Uncertain Bad'],
    ['q', [0.99, 1, 2], 'Good Bad Severe'],
  ])('grades the value of %s', (id, values, grades) => {
    expect(values.map((value) => gradeOf(id, { value })).join(' ')).toBe(grades);
  });

  it.each<[TestId, number[], string]>([
    ['normality', [0.1, 0.09, 0.009, 0], 'Good Uncertain Bad Bad'],
    ['residualSeasonalPeak', [0.1, 0.09, 0.009, 0.0009], 'Good Uncertain Bad Severe'],
    ['seasonalQsAdjusted', [0.05, 0.049, 0.009, 0.0009], 'Good Uncertain Bad Severe'],
    ['seatsCrossCorrelation', [0.05, 0.006, 0.004, 0], 'Good Uncertain Bad Bad'],
  ])('grades the p-value of %s', (id, pValues, grades) => {
    expect(pValues.map((pValue) => gradeOf(id, { pValue })).join(' ')).toBe(grades);
  });

  it('grades the verdict of the combined test', () => {
    const grades = ['none', 'probably none', 'present'].map((verdict) =>
      gradeOf('combinedIrregular', { verdict }),
    );
    expect(grades).toEqual(['Good', 'Uncertain', 'Severe']);
  });

  it('calls trading days Severe only if the model ignores them', () => {
    expect(gradeOf('tradingDayFAdjusted', { pValue: 0 }, false)).toBe('Severe');
    expect(gradeOf('tradingDayFAdjusted', { pValue: 0 }, true)).toBe('Bad');
  });

  it.each<TestId>(['annualTotals', 'normality', 'combinedAdjusted'])(
    'leaves %s Undefined if it cannot run',
    (id) => {
      expect(gradeOf(id, cannotRun('Too short.'))).toBe('Undefined');
    },
  );

  it('judges sliding spans by the percent flagged', () => {
    const verdicts = [14, 20, 26].map((percent) => spanVerdict('spansSeasonal', percent));
    expect(verdicts).toEqual(['stable', 'doubtful', 'unstable']);
    expect(spanVerdict('spansChange', 26)).toBe('stable');
  });
});

it.each<[Grade[], Grade]>([
  [['Good', 'Severe', 'Error'], 'Error'],
  [['Good', 'Good', 'Good', 'Severe'], 'Severe'],
  [['Good', 'Uncertain', 'Undefined'], 'Good'],
  [['Good', 'Uncertain', 'Uncertain'], 'Uncertain'],
  [['Good', 'Bad'], 'Uncertain'],
  [['Uncertain', 'Bad'], 'Bad'],
  [['Undefined'], 'Undefined'],
])('summarises %j as %s', (grades, summary) => {
  expect(summaryOf(grades)).toBe(summary);
});
