import type { Figures } from '../method.js';
import type { Outcome } from './components.js';
import { seasonAt, within } from './frame.js';
import { mStatistics } from './m-statistics.js';
import { movingSeasonality } from './moving-seasonality.js';
import type { Passes } from './passes.js';
import type { Plan } from './plan.js';
import { seasonalityTests } from './seasonality-tests.js';
import { icRatio } from './trend.js';

/** The filters that were used, the tests under table D8 and the M statistics. */
export function figuresOf({ frame }: Plan, { d }: Passes, outcome: Outcome): Figures {
  const { period, observed } = frame;
  const { filters } = d;
  const ratios = {
    icRatio: icRatio(frame, d.modifiedAdjusted),
    isRatio: movingSeasonality(frame, d.modifiedSi, observed.end).ratio,
  };
  const { stable, moving, kruskalWallis, m7, identifiable } = seasonalityTests(
    within(d.si, observed),
    period,
    seasonAt(frame, observed.start),
    frame.algebra.neutral,
  );
  return {
    ...mStatistics({ period, outcome, filters, m7, ...ratios }),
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
