import { timelineIn } from '../pipeline/levels.js';
import { defaultCriticalValue } from '../regarima/critical-value.js';
import { type OutlierOptions, SEARCHED_OUTLIER_TYPES, type SpecifiedOutlier } from '../regarima/options.js';
import type { Observations } from '../regarima/sample.js';
import type { Adjustment, Outlier } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { labelAt, positionOf, type Range, rangeOf, type Timeline } from '../time/timeline.js';
import { periodsBeyond } from './vintage.js';

type Dated = Pick<SpecifiedOutlier, 'type' | 'period' | 'end'>;

/** Such as "LS 2020-04", however the period was written. */
export function outlierName({ type, period, end }: Dated, timeline: Timeline): string {
  const label = (text: string, edge?: 'last'): string => labelAt(timeline, positionOf(timeline, text, edge));
  return `${type} ${label(period)}${end === undefined ? '' : ` to ${label(end, 'last')}`}`;
}

export function findOutlier<Item extends Dated>(
  list: readonly Item[],
  wanted: Dated,
  timeline: Timeline,
): Item | undefined {
  const name = outlierName(wanted, timeline);
  return list.find((item) => item.type === wanted.type && outlierName(item, timeline) === name);
}

/** Whether the data still say anything about an outlier. */
export function isObservable(
  { type, period, end = period }: Dated,
  { timeline, values }: Observations,
): boolean {
  const position = positionOf(timeline, period);
  if (type === 'AO') return Number.isFinite(values[position]);
  const earliest = type === 'TC' || type === 'TLS' ? 0 : 1;
  return position < timeline.length && positionOf(timeline, end, 'last') >= earliest;
}

export function detectedOutliers({ model }: Adjustment): Outlier[] {
  return model?.outliers.filter(({ specified, provisional }) => !specified && !provisional) ?? [];
}

export function provisionalPeriods({ model }: Adjustment): string[] {
  return model?.outliers.filter(({ provisional }) => provisional).map(({ period }) => period) ?? [];
}

/** The analyst's outliers, and those detected before a position of the data. */
export function keptOutliers(
  previous: Adjustment,
  reference: Spec,
  data: Observations,
  before: number,
  freezes: boolean,
): SpecifiedOutlier[] {
  const { timeline } = data;
  const { specified } = reference.outliers;
  const detected = detectedOutliers(previous)
    .filter((outlier) => isObservable(outlier, data) && positionOf(timeline, outlier.period) < before)
    .filter((outlier) => !findOutlier(specified, outlier, timeline))
    .map(({ type, period }): SpecifiedOutlier => ({ type, period }));
  return [...specified, ...detected].map((outlier) => {
    if (!freezes || outlier.fixed !== undefined || !isObservable(outlier, data)) return outlier;
    return { ...outlier, fixed: findOutlier(previous.model!.outliers, outlier, timeline)?.value };
  });
}

/** The periods that "current" treats as AOs: the new ones, and those that it so treated before. */
export function periodsToSetAside(
  previous: Adjustment,
  kept: SpecifiedOutlier[],
  { timeline, values }: Observations,
): string[] {
  const added = periodsBeyond(timeline, timelineIn(previous));
  const fresh = Array.from({ length: added }, (_, h) => timeline.length - added + h);
  // An AO would leave nothing from which to estimate an outlier that the analyst announced for that period.
  const announced = kept
    .filter(({ type, fixed }) => fixed === undefined || type === 'AO')
    .map(({ type, period }) => positionOf(timeline, period) + Number(type === 'RP'));
  return [...provisionalPeriods(previous).map((period) => positionOf(timeline, period)), ...fresh]
    .filter((t) => Number.isFinite(values[t]) && !announced.includes(t))
    .map((t) => labelAt(timeline, t));
}

/** Where the reference spec searches. */
function searchedRange({ outliers, estimation }: Spec, timeline: Timeline): Range {
  const [searched, modelled] = [rangeOf(timeline, outliers.span), rangeOf(timeline, estimation.span)];
  return { start: Math.max(searched.start, modelled.start), end: Math.min(searched.end, modelled.end) };
}

/**
 * The reference's search, from a position on. It keeps the threshold of the whole span: X-13's default
 * for so short a window is far lower, and would add outliers that a complete run rejects.
 */
export function searchFrom(
  position: number,
  reference: Spec,
  timeline: Timeline,
): Omit<OutlierOptions, 'specified'> {
  const { start, end } = searchedRange(reference, timeline);
  const { types, critical, tcRate } = reference.outliers;
  const from = Math.max(start, position);
  if (from >= end) return { types: [], tcRate };
  const usual = defaultCriticalValue(end - start);
  return {
    types,
    tcRate,
    span: { from: labelAt(timeline, from), to: labelAt(timeline, end - 1) },
    critical:
      typeof critical === 'number'
        ? critical
        : Object.fromEntries(SEARCHED_OUTLIER_TYPES.map((type) => [type, critical?.[type] ?? usual])),
  };
}
