import type { Figures } from '../method.js';
import type { Outcome } from './components.js';
import { completeYears, type Frame, within, withoutForecasts } from './frame.js';
import { mStatistics } from './m-statistics.js';
import { movingSeasonality } from './moving-seasonality.js';
import type { Passes, PreliminaryPass } from './passes.js';
import type { Plan } from './plan.js';
import {
  combinedTest,
  kruskalWallisTest,
  movingSeasonalityTest,
  stableSeasonalityTest,
} from './seasonality-tests.js';
import { icRatio } from './trend.js';

const ROUNDING = 1e-12;

/** Whether the irregular is more than rounding error. */
function hasIrregular({ algebra }: Frame, { series, irregular }: PreliminaryPass): boolean {
  const scale = algebra.neutral || series.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return irregular.some((value) => Math.abs(value - algebra.neutral) > ROUNDING * scale);
}

/** The filters that were used, the tests under table D8 and the M statistics. */
export function figuresOf({ frame, followsMsr }: Plan, { c, d }: Passes, outcome: Outcome): Figures {
  const { period, observed } = frame;
  const { filters } = d;
  const countsM6 = filters.every((filter) => filter === '3x5') && (!followsMsr || d.msrChoice === '3x5');
  const ratios = {
    icRatio: icRatio(frame, d.modifiedAdjusted),
    isRatio: movingSeasonality(frame, d.modifiedSi, observed.end).ratio,
  };
  // X-13 leaves the backcasts out of the first test only.
  const past = withoutForecasts(frame);
  const { stable, moving, kruskalWallis, m7, identifiable } = combinedTest(
    stableSeasonalityTest(within(d.si, observed), period),
    movingSeasonalityTest(within(d.si, completeYears(frame, past)), period, frame.algebra.neutral),
    kruskalWallisTest(within(d.si, past), period),
  );
  return {
    ...(hasIrregular(frame, c) ? mStatistics({ period, outcome, filters, countsM6, m7, ...ratios }) : { m7 }),
    ...ratios,
    henderson: d.finalTrend.length,
    seasonalFilter: new Set(filters).size === 1 ? filters[0] : filters.join(' '),
    stableF: stable.value,
    stableFPValue: stable.pValue,
    movingF: moving.value,
    movingFPValue: moving.pValue,
    kruskalWallis: kruskalWallis.value,
    kruskalWallisPValue: kruskalWallis.pValue,
    identifiableSeasonality: identifiable,
  };
}
