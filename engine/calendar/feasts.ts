import { InputError } from '../errors.js';
import type { Timeline } from '../time/timeline.js';
import type { Almanac } from './almanac.js';
import { easterSunday } from './computus.js';
import { yearsOf } from './days.js';
import { remember } from './memo.js';
import type { FeastOptions } from './options.js';
import type { CalendarRegressor } from './regressor.js';
import { centredShares, meanShares, type Window } from './window.js';

const means = new Map<string, Float64Array>();

export function feastRegressor(
  timeline: Timeline,
  { feast, from = -8, to = -1 }: FeastOptions,
  almanac: Almanac | undefined,
): CalendarRegressor {
  if (feast !== 'easter' || almanac)
    throw new InputError(`The feast "${feast}" is not supported. Remove it.`);
  const windows = (first: number, last: number): Window[] =>
    Array.from({ length: last - first + 1 }, (_, i) => easterSunday(first + i)).map((day) => ({
      first: day + from,
      last: day + to,
    }));
  const usual = remember(means, `${from} ${to}`, () => meanShares(windows(1600, 2099)));
  return {
    name: `Easter[${from},${to}]`,
    values: centredShares(timeline, windows(...yearsOf(timeline)), usual),
  };
}
