import { mean } from '../numerics/statistics.js';
import { formatPeriod, type Period } from '../time/period.js';
import { figureAt, type Figures, lastPeriod } from './figures.js';

/** Two estimates of one period's figure. The revision is the later less the earlier. */
export interface Revision {
  period: string;
  before: number;
  after: number;
  revision: number;
}

export interface RevisionSize {
  /** How many periods have both estimates, and in how many they differ. */
  compared: number;
  revised: number;
  mean: number;
  meanAbsolute: number;
  rms: number;
  /** The absolute revisions' sum, in percent of the earlier estimates' absolute sum. */
  relative: number | null;
  /** The latest of the largest. */
  largest: Revision;
}

export function revisionAt(before: Figures, after: Figures, period: Period): Revision | undefined {
  const [old, now] = [figureAt(before, period), figureAt(after, period)];
  if (Number.isNaN(now - old)) return undefined;
  return { period: formatPeriod(period, after.frequency), before: old, after: now, revision: now - old };
}

/** For every period from `since` that both have a figure for. */
export function revisionsBetween(before: Figures, after: Figures, since = -Infinity): Revision[] {
  const revisions: Revision[] = [];
  for (let period = Math.max(before.first, since); period <= lastPeriod(before); period++) {
    const revision = revisionAt(before, after, period);
    if (revision) revisions.push(revision);
  }
  return revisions;
}

/** Of one revision or more. */
export function sizeOf(revisions: Revision[]): RevisionSize {
  const amounts = revisions.map(({ revision }) => revision);
  const meanAbsolute = mean(amounts.map(Math.abs));
  const scale = mean(revisions.map(({ before }) => Math.abs(before)));
  return {
    compared: amounts.length,
    revised: amounts.filter((amount) => amount !== 0).length,
    mean: mean(amounts),
    meanAbsolute,
    rms: Math.sqrt(mean(amounts.map((amount) => amount * amount))),
    relative: scale > 0 ? (100 * meanAbsolute) / scale : null,
    largest: revisions.reduce((most, one) =>
      Math.abs(one.revision) >= Math.abs(most.revision) ? one : most,
    ),
  };
}
