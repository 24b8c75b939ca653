// What has happened to a series since it was last published.
import type { Grade } from '../../../engine/diagnostics/grade.js';
import { describeModelChanges } from '../../../engine/refresh/model-changes.js';
import type { Adjustment, Result } from '../../../engine/result.js';
import { unpack } from '../../workspace/codec.js';

/** The largest change of a published adjusted figure. */
export interface Revision {
  period: string;
  published: number;
  now: number;
  /** Of the published figure; or of the published figures' mean size, unless all are positive. */
  percent: number;
}

export interface Changes {
  /** Whether the release has no figures for the series. */
  isNew: boolean;
  /** The grade in the release. */
  grade: Grade | null;
  revision: Revision | null;
  /** A sentence each. New coefficients do not count. */
  model: string[];
  /** Such as "AO 2020-04". */
  newOutliers: string[];
}

const ADDED_OUTLIER = /^Outlier (.+) was added\.$/;

export function changesBetween(published: Result | undefined, now: Adjustment): Changes {
  if (published?.status !== 'ok')
    return { isNew: true, grade: null, revision: null, model: [], newOutliers: [] };
  const sentences = describeModelChanges(published, now);
  return {
    isNew: false,
    grade: published.quality.grade,
    revision: largestRevision(published, now),
    model: sentences.filter((sentence) => !ADDED_OUTLIER.test(sentence)),
    newOutliers: sentences.flatMap((sentence) => ADDED_OUTLIER.exec(sentence)?.[1] ?? []),
  };
}

/** A task of the pool, on packed results. */
export function changesTask(pairs: { published?: Uint8Array; now: Uint8Array }[]): Changes[] {
  return pairs.map(({ published, now }) => changesBetween(published && unpack(published), unpack(now)));
}

type Adjusted = Pick<Adjustment, 'periods' | 'sa'>;

/** null if no period is in both, or none has changed. */
export function largestRevision(before: Adjusted, after: Adjusted): Revision | null {
  const lead = before.periods.indexOf(after.periods[0]);
  const lag = after.periods.indexOf(before.periods[0]);
  if (lead < 0 && lag < 0) return null;
  const shift = lead < 0 ? lag : -lead;
  const isPositive = before.sa.every((value) => value > 0);
  const meanSize = ({ sa }: Adjusted): number => sa.reduce((sum, x) => sum + Math.abs(x) / sa.length, 0);
  const level = meanSize(before) || meanSize(after);
  let largest: Revision | null = null;
  for (let t = Math.max(0, -shift); t < Math.min(before.sa.length, after.sa.length - shift); t++) {
    const [published, now] = [before.sa[t], after.sa[t + shift]];
    const percent = (100 * (now - published)) / (isPositive ? published : level);
    if (Math.abs(percent) > Math.abs(largest?.percent ?? 0))
      largest = { period: before.periods[t], published, now, percent };
  }
  return largest;
}
