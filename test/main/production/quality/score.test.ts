import { expect, it } from 'vitest';
import { INDICATOR_IDS } from '../../../../engine/diagnostics/indicators.js';
import { largestRevision } from '../../../../main/production/quality/changes.js';
import { severeTestReasons } from '../../../../main/production/quality/reasons.js';
import { scorer } from '../../../../main/production/quality/score.js';
import { DEFAULT_SCORING } from '../../../../main/production/quality/scoring.js';

const GOOD = Object.fromEntries(INDICATOR_IDS.map((id) => [id, 0.5]));
const scoreOf = (changes, weight = 1, values = {}) =>
  scorer({ ...DEFAULT_SCORING, ...values })({ ...GOOD, ...changes }, weight);

it("sums JDCruncheR's weights times its points, and multiplies by the series' weight", () => {
  expect(scoreOf({})).toEqual({ score: 0, contributors: [] });
  const faults = { seasonalQsIrregular: 0.0005, tradingDayFAdjusted: 0.03, outOfSampleMse: 1e-9, m7: 2.5 };
  expect(scoreOf(faults).score).toBe(20 * 5 + 30 * 1 + 10 * 3 + 5 * 5);
  expect(scoreOf(faults, 0.5).score).toBe(92.5);
  expect(scoreOf(faults).contributors[0]).toEqual({
    id: 'seasonalQsIrregular',
    grade: 'Severe',
    measure: 0.0005,
    points: 100,
  });
  expect([0.05, 0.01, 0.001].map((p) => scoreOf({ seasonalFAdjusted: p }).score)).toEqual([0, 30, 90]);
  expect([0.99, 1, 9].map((q) => scoreOf({ qWithoutM2: q }).score)).toEqual([0, 15, 15]);
});

it('counts a test that could not run as its worst outcome', () => {
  for (const id of INDICATOR_IDS) {
    const worst = Math.max(...[0, 0.005, 0.03, 1, 3].map((measure) => scoreOf({ [id]: measure }).score));
    expect(scoreOf({ [id]: null }).score, id).toBe(worst);
  }
});

it('shares the weight of tests that do not apply among the others', () => {
  const quarterly = { tradingDayFAdjusted: undefined, tradingDayFIrregular: undefined };
  expect(scoreOf(quarterly).score).toBe(0);
  expect(scoreOf({ ...quarterly, independence: 0.005 }).score).toBeCloseTo((45 * 210) / 160, 9);
  const onlyM7 = Object.fromEntries(INDICATOR_IDS.map((id) => [`weight.${id}`, Number(id === 'm7')]));
  expect(scoreOf({ m7: undefined }, 1, onlyM7).score).toBe(5);
});

it('gives a reason for a severe fault that the score does not see', () => {
  const faults = { annualTotals: 'Severe', seasonalQsAdjusted: 'Severe', normality: 'Bad' } as const;
  expect(severeTestReasons(faults, DEFAULT_SCORING)).toEqual([
    { kind: 'severeTest', text: 'Adjusted and raw annual totals differ.', points: 100 },
  ]);
});

it('finds the largest revision among the periods that two results share', () => {
  const from = (year, sa) => ({ periods: sa.map((_, t) => String(year + t)), sa });
  const published = from(2000, [100, 200, 400]);
  const fall = { period: '2001', published: 200, now: 190, percent: -5 };
  expect(largestRevision(published, from(2001, [190, 412, 999]))).toEqual(fall);
  expect(largestRevision(published, from(1999, [999, 101, 190]))).toEqual(fall);
  expect(largestRevision(published, published)).toBeNull();
  expect(largestRevision(published, from(2003, [1, 2]))).toBeNull();
  expect(largestRevision(from(2000, [-30, 0, 30]), from(2000, [-30, 1, 30]))?.percent).toBe(5);
});
