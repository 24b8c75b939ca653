// Revisions across the successive estimates of one series, which are given oldest first.
import { formatPeriod } from '../time/period.js';
import { type BiasTest, testBias } from './bias.js';
import { type Revision, revisionAt, type RevisionSize, sizeOf } from './compare.js';
import { figureAt, type Figures, lastPeriod, orNull } from './figures.js';

/** A row for each period, and a column for each vintage. */
export interface Triangle {
  periods: string[];
  estimates: (number | null)[][];
  /** Each estimate less the period's one before; null for its first. */
  revisions: (number | null)[][];
}

/** A vintage without the series is undefined. */
export function triangleOf(vintages: (Figures | undefined)[], since = -Infinity): Triangle {
  const present = vintages.filter((vintage) => vintage !== undefined);
  const triangle: Triangle = { periods: [], estimates: [], revisions: [] };
  const start = Math.max(since, Math.min(...present.map(({ first }) => first)));
  const end = Math.max(...present.map(lastPeriod));
  for (let period = start; period <= end; period++) {
    const estimates = vintages.map((vintage) => (vintage ? orNull(figureAt(vintage, period)) : null));
    let earlier = NaN;
    const revisions = estimates.map((estimate) => {
      if (estimate === null) return null;
      const revision = estimate - earlier;
      earlier = estimate;
      return orNull(revision);
    });
    triangle.periods.push(formatPeriod(period, present[0].frequency));
    triangle.estimates.push(estimates);
    triangle.revisions.push(revisions);
  }
  return triangle;
}

/** How many more periods of data the later estimate rests on; or the latest estimate there is. */
export type Horizon = number | 'latest';

/**
 * Each period's first estimate against a later one. Of the oldest vintage only the last period counts, as
 * the others had been revised before. Horizons count data rather than vintages, so that a run repeated on
 * the same data is not taken for the next month's.
 */
export function firstRevisions(vintages: Figures[], horizon: Horizon, since = -Infinity): Revision[] {
  const revisions: Revision[] = [];
  let unseen = vintages.length > 0 ? lastPeriod(vintages[0]) : 0;
  vintages.slice(0, -1).forEach((first, k) => {
    const end = lastPeriod(first);
    const later =
      horizon === 'latest'
        ? vintages.at(-1)
        : vintages.slice(k + 1).find((vintage) => lastPeriod(vintage) >= end + horizon);
    for (; unseen <= end; unseen++) {
      const revision = later && unseen >= since ? revisionAt(first, later, unseen) : undefined;
      if (revision) revisions.push(revision);
    }
  });
  return revisions;
}

export interface RevisionStatistics extends RevisionSize {
  /** The percentages of revisions that were upward, and that left the figure's sign as it was. */
  upward: number;
  sameSign: number;
  bias: BiasTest | null;
}

/** Of one revision or more, in the order of their periods. */
export function statisticsOf(revisions: Revision[]): RevisionStatistics {
  const share = (holds: (revision: Revision) => boolean): number =>
    (100 * revisions.filter(holds).length) / revisions.length;
  return {
    ...sizeOf(revisions),
    upward: share(({ revision }) => revision > 0),
    sameSign: share(({ before, after }) => Math.sign(before) === Math.sign(after)),
    bias: testBias(revisions.map(({ revision }) => revision)),
  };
}
