import { InputError } from '../errors.js';
import { isForeignPeriod } from '../time/period.js';
import { labelAt, positionOf } from '../time/timeline.js';
import type { SpecifiedOutlier, UserRegressor } from './options.js';
import type { Intervention } from './outliers.js';
import type { Sample } from './sample.js';

export interface PlacedOutlier {
  outlier: Intervention;
  source: SpecifiedOutlier;
}

/** The spec's outliers in time order, so that their order in the spec cannot matter, and each once. */
export function placeSpecifiedOutliers(
  specified: readonly SpecifiedOutlier[],
  sample: Sample,
  warnings: string[],
): PlacedOutlier[] {
  const placed = new Map<string, PlacedOutlier>();
  for (const source of specified) {
    const outlier = place(source, sample);
    const { type, position, end = position } = outlier;
    const name = `${type} ${labelAt(sample.timeline, position)}`;
    const key = `${type} ${position} ${end}`;
    const twin = placed.get(key);
    if (twin && twin.source.fixed !== source.fixed) {
      throw new InputError(`Outlier ${name} is given twice with different coefficients. Remove one.`);
    } else if (twin) {
      warnings.push(`Outlier ${name} is given twice and was used once.`);
    } else if (
      source.fixed === undefined &&
      (end < sample.modelled.start || position >= sample.modelled.end)
    ) {
      warnings.push(`Outlier ${name} lies outside the span of the model and was left out.`);
    } else {
      placed.set(key, { outlier, source });
    }
  }
  return [...placed.values()].sort((a, b) => compareOutliers(a.outlier, b.outlier));
}

export function compareOutliers(a: Intervention, b: Intervention): number {
  return (
    a.position - b.position ||
    Number(a.type > b.type) - Number(a.type < b.type) ||
    (a.end ?? 0) - (b.end ?? 0)
  );
}

function place({ type, period, end }: SpecifiedOutlier, { timeline }: Sample): Intervention {
  const position = positionOf(timeline, period);
  if (type !== 'RP' && type !== 'TLS') {
    if (end === undefined) return { type, position };
    throw new InputError(`Outlier ${type} ${period} has an "end", which only RP and TLS take. Remove it.`);
  }
  const last = end === undefined ? -Infinity : positionOf(timeline, end, 'last');
  if (last < position + (type === 'RP' ? 1 : 0)) {
    throw new InputError(`Outlier ${type} ${period} needs an "end" that comes after its period.`);
  }
  return { type, position, end: last };
}

/** A user's regressor over the whole timeline. It is never padded: made-up values would move the results. */
export function userRegressorValues({ name, start, values }: UserRegressor, sample: Sample): Float64Array {
  const { timeline, observed } = sample;
  if (start !== undefined && isForeignPeriod(start, timeline.frequency)) {
    throw new InputError(
      `Regressor "${name}" starts in ${start}, but the series is ${timeline.frequency}. Give it ` +
        `${timeline.frequency} values, with a start such as "${labelAt(timeline, 0)}".`,
    );
  }
  const first = positionOf(timeline, start ?? sample.origin);
  if (first > 0) {
    const need = observed.start > 0 ? 'the backcasts start' : 'the series starts';
    throw new InputError(
      `Regressor "${name}" starts in ${labelAt(timeline, first)}, but ${need} in ${labelAt(timeline, 0)}. ` +
        'Extend the regressor, or start later with "span".',
    );
  }
  const end = first + values.length;
  if (end < timeline.length) {
    const shorten = end >= observed.end ? `, or set forecast.horizon to ${end - observed.end}` : '';
    const need = observed.end < timeline.length ? 'the forecasts run' : 'the series runs';
    throw new InputError(
      `Regressor "${name}" ends in ${labelAt(timeline, end - 1)}, but ${need} to ` +
        `${labelAt(timeline, timeline.length - 1)}. Add ${timeline.length - end} values${shorten}.`,
    );
  }
  return Float64Array.from(values.slice(-first, timeline.length - first));
}
