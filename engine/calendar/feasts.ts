import { InputError } from '../errors.js';
import type { Timeline } from '../time/timeline.js';
import { type Almanac, requireAlmanac } from './almanac.js';
import { easterSunday, LUNATION, orthodoxEasterSunday } from './computus.js';
import {
  type Day,
  dayOf,
  formatDay,
  MONDAY,
  nthWeekday,
  parseDay,
  periodEdges,
  THURSDAY,
  yearOfDay,
  yearsFrom,
} from './days.js';
import { SOLAR_CYCLE } from './holiday.js';
import { remember } from './memo.js';
import { type FeastOptions, isLunar } from './options.js';
import type { CalendarRegressor } from './regressor.js';
import { centredShares, meanShares, type Window } from './window.js';

type FeastId = FeastOptions['feast'];

interface Feast {
  name: string;
  from: number;
  /** Without one, the effect lasts until Christmas Eve. */
  to?: number;
  /** The years that give the long-run mean; none for a feast that drifts through all seasons. */
  sample?: number[];
  /** X-13 tabulates this feast's means to four decimals. */
  rounded?: boolean;
}

const TWO_CENTURIES = yearsFrom(1900, 2099);

const FEASTS: Record<FeastId, Feast> = {
  easter: { name: 'Easter', from: -8, to: -1, sample: yearsFrom(1600, 2099) },
  'orthodox-easter': { name: 'Orthodox Easter', from: -8, to: -1, sample: TWO_CENTURIES },
  'labor-day': { name: 'Labor', from: -8, to: -1, sample: SOLAR_CYCLE, rounded: true },
  thanksgiving: { name: 'Thanksgiving', from: -1, sample: SOLAR_CYCLE, rounded: true },
  'chinese-new-year': { name: 'Chinese New Year', from: -7, to: 7, sample: TWO_CENTURIES },
  diwali: { name: 'Diwali', from: -14, to: 0, sample: TWO_CENTURIES },
  ramadan: { name: 'Ramadan', from: 0, to: 29 },
  'eid-al-fitr': { name: 'Eid al-Fitr', from: -7, to: 2 },
  'eid-al-adha': { name: 'Eid al-Adha', from: -7, to: 3 },
};

/** How far a listed date may lie from the computed one: calendars can disagree by a leap month. */
const OBSERVANCE_RANGE = 45;

const meansByWindow = new Map<Almanac | undefined, Map<string, Float64Array>>();

function daysOf(feast: FeastId, year: number, almanac: Almanac | undefined): Day[] {
  if (isLunar(feast)) return requireAlmanac(almanac, `The feast "${feast}"`).feastDays(feast, year);
  if (feast === 'labor-day') return [nthWeekday(year, 9, MONDAY, 1)];
  if (feast === 'thanksgiving') return [nthWeekday(year, 11, THURSDAY, 4)];
  return [feast === 'easter' ? easterSunday(year) : orthodoxEasterSunday(year)];
}

/** In the long run every day is as likely as another to fall in an Islamic feast's window. */
function driftingMeans(): Float64Array {
  const lengthOf = (month: number): number =>
    dayOf(1, month + 1, 1) - dayOf(1, month, 1) + (month === 2 ? 0.25 : 0);
  return Float64Array.from({ length: 12 }, (_, month) => lengthOf(month + 1) / (12 * LUNATION));
}

/** The listed dates, once each is matched with a computed one and every needed feast has one. */
function observedDays(
  { feast }: FeastOptions,
  dates: string[],
  needed: Day[],
  almanac: Almanac | undefined,
): Day[] {
  const refuse = (problem: string): never => {
    throw new InputError(`calendar.feasts: the dates of "${feast}" ${problem}`);
  };
  const near = (a: Day, b: Day): boolean => Math.abs(a - b) <= OBSERVANCE_RANGE;
  const listed = dates.map(parseDay).sort((a, b) => a - b);
  listed.forEach((day, i) => {
    const years = yearsFrom(yearOfDay(day - OBSERVANCE_RANGE), yearOfDay(day + OBSERVANCE_RANGE));
    if (!years.some((year) => daysOf(feast, year, almanac).some((computed) => near(day, computed)))) {
      refuse(`include ${formatDay(day)}, which is nowhere near that feast. Correct the date.`);
    }
    if (i > 0 && day - listed[i - 1] <= 2 * OBSERVANCE_RANGE) {
      refuse(`include both ${formatDay(listed[i - 1])} and ${formatDay(day)}. List one day for each feast.`);
    }
  });
  const missing = needed.find((computed) => !listed.some((day) => near(day, computed)));
  if (missing !== undefined) {
    refuse(
      `lack the one around ${formatDay(missing)}. List all from the first backcast to the last forecast.`,
    );
  }
  return listed;
}

/** X-13's names where it has the regressor, such as Easter[8]; otherwise the window, as Diwali[-14,0]. */
function nameOf(feast: FeastId, from: number, to: number | undefined): string {
  const endsOnEve = to === -1 && (feast === 'easter' || feast === 'labor-day');
  const inX13 = to === undefined || endsOnEve || (feast === 'easter' && from === 0 && to === 0);
  return `${FEASTS[feast].name}[${inX13 ? -from : `${from},${to}`}]`;
}

/** The share of a moving feast's window that falls in each period, less its long-run mean. */
export function feastRegressor(
  timeline: Timeline,
  options: FeastOptions,
  almanac: Almanac | undefined,
): CalendarRegressor {
  const { feast, from = FEASTS[feast].from, to = FEASTS[feast].to, dates } = options;
  // Christmas Eve is at least 26 days after Thanksgiving.
  if (from > (to ?? 26)) {
    throw new InputError(
      `calendar.feasts: the effect of "${feast}" starts on day ${from}, after it ends on ` +
        `${to === undefined ? 'Christmas Eve' : `day ${to}`}. Give both "from" and "to", in that order.`,
    );
  }
  const windowOf = (day: Day): Window => ({
    first: day + from,
    last: to === undefined ? dayOf(yearOfDay(day), 12, 24) : day + to,
  });
  const daysIn = (years: number[]): Day[] => years.flatMap((year) => daysOf(feast, year, almanac));

  const edges = periodEdges(timeline);
  const [start, end] = [edges[0], edges[timeline.length]];
  const needed = daysIn(yearsFrom(yearOfDay(start - (to ?? 0)), yearOfDay(end - 1 - from))).filter((day) => {
    const { first, last } = windowOf(day);
    return first < end && last >= start;
  });
  const days = dates ? observedDays(options, dates, needed, almanac) : needed;

  const name = nameOf(feast, from, to);
  const known = remember(meansByWindow, almanac, () => new Map<string, Float64Array>());
  const means = remember(known, name, () => {
    const { sample, rounded } = FEASTS[feast];
    const exact = sample ? meanShares(daysIn(sample).map(windowOf)) : driftingMeans();
    return rounded ? roundShares(exact) : exact;
  });
  return { name, values: centredShares(timeline, days.map(windowOf), means) };
}

/** Rounds the running total, so that the shares still sum to 1. */
function roundShares(shares: Float64Array): Float64Array {
  const round = (share: number): number => Math.round(share * 1e4) / 1e4;
  let total = 0;
  return shares.map((share) => -round(total) + round((total += share)));
}
