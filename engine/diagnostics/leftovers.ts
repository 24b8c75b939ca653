// What the adjustment left behind, in the adjusted series and in the irregular.
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { seasonOf } from '../time/period.js';
import type { Timeline } from '../time/timeline.js';
import type { Outcomes } from './grade.js';
import { MONTHLY_ONLY, type Outcome } from './outcome.js';
import {
  COMBINED_TEST_YEARS,
  combinedTest,
  differencedQsTest,
  qsTest,
  seasonalFTest,
} from './seasonality.js';
import { additiveSignals, differenced, lastOf, type Signal, unitRootsOf } from './signal.js';
import type { Subject } from './subject.js';
import { tradingDayFTest, weekdayContrasts } from './trading-days.js';

function tradingDayTests(timeline: Timeline, adjusted: Signal, irregular: Signal): Outcomes {
  if (timeline.frequency !== 'monthly')
    return { tradingDayFAdjusted: MONTHLY_ONLY, tradingDayFIrregular: MONTHLY_ONLY };
  const contrasts = weekdayContrasts(timeline);
  return {
    tradingDayFAdjusted: tradingDayFTest(
      { ...adjusted, values: differenced(adjusted.values) },
      contrasts.map((contrast) => differenced(contrast)),
    ),
    tradingDayFIrregular: tradingDayFTest(irregular, contrasts),
  };
}

export function leftoverTests(subject: Subject): Outcomes {
  const { frequency, first, length } = subject.timeline;
  const period = PERIODS_PER_YEAR[frequency];
  const { adjusted, irregular } = additiveSignals(subject);
  // X-11 removes the trend for this test by changes over three months.
  const changes = { ...adjusted, values: differenced(adjusted.values, Math.max(1, Math.floor(period / 4))) };
  const combined = ({ values, size }: Signal, count: number): Outcome =>
    combinedTest({ values: lastOf(values, count), size }, period, seasonOf(first + length - 1, frequency));
  return {
    seasonalQsAdjusted: differencedQsTest(adjusted, period, unitRootsOf(subject)),
    seasonalFAdjusted: seasonalFTest(adjusted, period),
    seasonalQsIrregular: qsTest(irregular, period),
    seasonalFIrregular: seasonalFTest(irregular, period),
    combinedAdjusted: combined(changes, length),
    combinedAdjustedRecent: combined(changes, COMBINED_TEST_YEARS * period),
    combinedIrregular: combined(irregular, length),
    combinedIrregularRecent: combined(irregular, COMBINED_TEST_YEARS * period),
    ...tradingDayTests(subject.timeline, adjusted, irregular),
  };
}
