import { InputError } from '../errors.js';
import { type Observations, shortestSeries } from '../regarima/sample.js';
import type { Spec } from '../spec/schema.js';
import { FREQUENCIES, PERIODS_PER_YEAR } from '../time/frequency.js';
import { type Series, timelineOf } from '../time/series.js';
import { labelAt, rangeOf, sliceTimeline } from '../time/timeline.js';

// The limits are JDemetra+'s preliminary checks.
const MOST_MISSING = 0.33;
const MOST_REPEATED = 0.8;
const RELIABLE_YEARS = 7;
/** Sums of squares of the values must stay within the range of a double. */
const LARGEST = 1e100;
const SMALLEST = 1e-100;

/** The values within the span, from the first observed to the last. Throws if they cannot be adjusted. */
export function observationsOf(
  series: Series,
  { span, periods }: Pick<Spec, 'span' | 'periods'>,
): Observations {
  if (!FREQUENCIES.includes(series.frequency)) {
    throw new InputError(`"${series.frequency}" is not a frequency. Use one of ${FREQUENCIES.join(', ')}.`);
  }
  if (series.frequency === 'annual') {
    throw new InputError('It is annual, and so has no seasons. Leave it out, or supply months or quarters.');
  }
  const own = PERIODS_PER_YEAR[series.frequency];
  if (periods?.some((period) => period !== own)) {
    throw new InputError(
      `It is ${series.frequency}, so its seasonal period is ${own}, but the spec's "periods" has ` +
        `${periods.join(', ')}. Remove "periods".`,
    );
  }
  const whole = timelineOf(series);
  const all = Float64Array.from(series.values, (value) => value ?? NaN);
  let { start, end } = rangeOf(whole, span);
  while (start < end && Number.isNaN(all[start])) start++;
  while (start < end && Number.isNaN(all[end - 1])) end--;
  const observations = {
    timeline: sliceTimeline(whole, { start, end }),
    values: all.slice(start, end),
    origin: labelAt(whole, 0),
  };
  checkValues(observations, span !== undefined);
  return observations;
}

function checkValues({ timeline, values }: Observations, hasSpan: boolean): void {
  const shortest = shortestSeries(PERIODS_PER_YEAR[timeline.frequency]);
  if (values.length < shortest) {
    throw new InputError(
      `It is too short: it has ${values.length} period${values.length === 1 ? '' : 's'}${hasSpan ? ' within "span"' : ''}, and seasonal ` +
        `adjustment needs ${shortest}. ${hasSpan ? 'Widen the span' : 'Supply more data'}, or publish it unadjusted.`,
    );
  }
  const wild = values.findIndex((value) => Math.abs(value) > LARGEST);
  if (wild >= 0) {
    throw new InputError(
      `Its value in ${labelAt(timeline, wild)} is ${values[wild]}, too large to compute with. Correct it, ` +
        'or leave it blank.',
    );
  }
  if (values.some((value) => Math.abs(value) > 0) && !values.some((value) => Math.abs(value) >= SMALLEST)) {
    throw new InputError(
      `All its values are below ${SMALLEST}, too small to compute with. Use a smaller unit.`,
    );
  }
  const missing = values.filter(Number.isNaN).length;
  if (missing > MOST_MISSING * values.length) {
    throw new InputError(
      `${missing} of its ${values.length} values are missing, and at most a third may be. Fill the gaps, ` +
        'or choose a fuller stretch with "span".',
    );
  }
}

export function isConstant({ values }: Observations): boolean {
  return values.every((value) => value === values[0] || Number.isNaN(value));
}

/** What an analyst should know of the data before trusting their adjustment. */
export function dataWarnings({ timeline, values }: Observations): string[] {
  const warnings: string[] = [];
  if (values.length < RELIABLE_YEARS * PERIODS_PER_YEAR[timeline.frequency]) {
    warnings.push(`The series is shorter than ${RELIABLE_YEARS} years. Expect large revisions.`);
  }
  const gaps = [...values.keys()].filter((t) => Number.isNaN(values[t]));
  if (gaps.length > 0) {
    const first = labelAt(timeline, gaps[0]);
    warnings.push(
      gaps.length === 1
        ? `The value of ${first} is missing and was estimated.`
        : `${gaps.length} values are missing and were estimated, the first in ${first}.`,
    );
  }
  const repeated = values.filter((value, t) => value === values[t - 1]).length;
  if (repeated > MOST_REPEATED * values.length) {
    warnings.push(
      `${repeated} of ${values.length} values repeat the one before. Check that the series needs adjusting.`,
    );
  }
  return warnings;
}
