import Holidays, { type HolidaysTypes } from 'date-holidays';
import { InputError } from '../errors.js';
import type { Almanac } from './almanac.js';
import { type Day, dayOf, MILLISECONDS_PER_DAY, yearOfDay, yearsFrom } from './days.js';
import {
  type DayOff,
  easterMean,
  type Holiday,
  orthodoxEasterMean,
  SOLAR_CYCLE,
  type Tally,
  tally,
} from './holiday.js';
import { type HolidayRule, ownDaysOf, parseHolidayRule } from './holiday-rules.js';
import { lunarFeastDays } from './lunar-feasts.js';
import { remember } from './memo.js';

/** In UTC a holiday's instants are its local days, whatever the zone of the country or the machine. */
const OPTIONS: HolidaysTypes.Options = { timezone: 'UTC', types: ['public'] };

/** Years that the library's tables cover, in which the Islamic year goes three times round the seasons. */
const LUNAR_SAMPLE = yearsFrom(1972, 2069);

/** A holiday weighs the share that it covers of the hours from 6:00 to 18:00. */
function daysOff({ start, end }: HolidaysTypes.Holiday): DayOff[] {
  const [from, to] = [start, end].map((date) => date.getTime() / MILLISECONDS_PER_DAY);
  const days: DayOff[] = [];
  for (let day = Math.floor(from); day < to; day++) {
    const hours = Math.round(24 * (Math.min(to, day + 0.75) - Math.max(from, day + 0.25)));
    if (hours > 0) days.push({ day, weight: hours / 12 });
  }
  return days;
}

/** Looks up a calendar's days off by rule and year, evaluating each year once. */
function lookUp(calendar: Holidays): (rule: string, year: number) => DayOff[] {
  const years = new Map<number, HolidaysTypes.Holiday[]>();
  const holidaysOf = (year: number): HolidaysTypes.Holiday[] =>
    remember(years, year, () => calendar.getHolidays(year));
  return (rule, year) => {
    // A holiday of several days may run on from December.
    const found = [...holidaysOf(year - 1), ...holidaysOf(year)].filter((holiday) => holiday.rule === rule);
    const byDay = new Map(found.flatMap(daysOff).map((off) => [off.day, off]));
    return [...byDay.values()].filter(({ day }) => yearOfDay(day) === year);
  };
}

function openCalendar(code: string): Holidays {
  const [country, ...divisions] = code.trim().toUpperCase().split('-');
  const index = new Holidays();
  const countries = Object.keys(index.getCountries());
  if (!countries.includes(country)) {
    throw new InputError(
      `calendar.holidays: "${code}" is not a known country. Give a two-letter ISO 3166 code, such as "FR", ` +
        '"GB" or "DE-BY", or list the days yourself as {"days": [...]}.',
    );
  }
  // The library would fall back to the whole country for a region that it does not know.
  const path: string[] = [];
  for (const division of divisions) {
    const known =
      path.length === 0
        ? index.getStates(country)
        : path.length === 1
          ? index.getRegions(country, path[0])
          : {};
    const names = Object.keys(known ?? {});
    const name = names.find((candidate) => candidate.toUpperCase() === division);
    if (name === undefined) {
      const parent = [country, ...path].join('-');
      const remedy = names.length > 0 ? `Those of ${parent} are ${names.join(', ')}` : `Write "${parent}"`;
      throw new InputError(`calendar.holidays: "${code}" is not a known region. ${remedy}.`);
    }
    path.push(name);
  }
  return new Holidays({ country, state: path[0], region: path[1] }, OPTIONS);
}

/** Looks up the days that rules would give if they had always been in force. */
function lookUpTimeless(rules: HolidayRule[]): (rule: string, year: number) => DayOff[] {
  const calendar = new Holidays(OPTIONS);
  calendar.setTimezone('UTC');
  for (const { timeless } of rules) calendar.setHoliday(timeless, { name: timeless, type: 'public' });
  return lookUp(calendar);
}

function publicHolidays(code: string): Holiday[] {
  const calendar = openCalendar(code);
  const actual = lookUp(calendar);
  // The library's declarations give these objects their methods but not their fields.
  const listed = (calendar.getRules() as unknown as HolidaysTypes.HolidayRule[])
    .filter(({ type }) => type === 'public')
    .map(({ rule, active }) => ({ text: rule, ...parseHolidayRule(rule, active) }));
  const rules = listed.map((rule) => ({ ...rule, timeless: ownDaysOf(rule, listed) }));
  const solar = lookUpTimeless(rules.filter(({ kind }) => kind === 'solar'));
  const foreign = lookUpTimeless(rules.filter(({ kind }) => kind === 'foreign'));

  const meanOf = ({ kind, anchor, timeless }: HolidayRule): Tally => {
    if (kind === 'once') return tally([]);
    const [church, offset] = anchor.split(' ');
    if (kind === 'easter') return (church === 'easter' ? easterMean : orthodoxEasterMean)(Number(offset), 1);
    const [days, years] = kind === 'solar' ? [solar, SOLAR_CYCLE] : [foreign, LUNAR_SAMPLE];
    return tally(
      years.flatMap((year) => days(timeless, year)),
      years.length,
    );
  };

  const recursIn = ({ kind, text, spans }: (typeof rules)[number], year: number): boolean =>
    kind !== 'once' &&
    (spans.some(({ from, to }) => from <= dayOf(year, 1, 1) && to >= dayOf(year, 12, 31)) ||
      actual(text, year).length > 0);

  return rules.map((rule, index) => ({
    rule: rule.anchor,
    mean: meanOf(rule),
    // Two holidays on the same day of every year make one day off.
    recursIn: (year) =>
      recursIn(rule, year) &&
      !rules.slice(0, index).some((other) => other.timeless === rule.timeless && recursIn(other, year)),
    daysIn(year) {
      const expected = rule.kind === 'foreign' && !rule.occasional && recursIn(rule, year);
      if (expected && foreign(rule.timeless, year).length === 0) {
        throw new InputError(
          `calendar.holidays: the tables for "${code}" do not give the holiday "${rule.text}" in ${year}. ` +
            'Shorten the span, or list the days yourself as {"days": [...]}.',
        );
      }
      return actual(rule.text, year);
    },
  }));
}

const countries = new Map<string, Holiday[]>();
const feasts = new Map<string, Day[]>();

/** Public holidays from date-holidays (data under CC BY-SA), and computed lunar feasts. */
export const standardAlmanac: Almanac = {
  publicHolidays: (country) => remember(countries, country, () => publicHolidays(country)),
  feastDays: (feast, year) => remember(feasts, `${feast} ${year}`, () => lunarFeastDays(feast, year)),
};
