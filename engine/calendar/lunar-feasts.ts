import { SearchMoonPhase, Seasons, SunPosition } from 'astronomy-engine';
import { InputError } from '../errors.js';
import { LUNATION } from './computus.js';
import { type Day, dayOf, MILLISECONDS_PER_DAY, yearOfDay } from './days.js';
import type { LunarFeast } from './options.js';

/** Days since 1970-01-01T00:00 UTC, with a fraction. */
type Instant = number;

/** The years for which the Umm al-Qura tables exist and the astronomy is good to minutes. */
const YEARS = { first: 1885, last: 2170 };

const dateOf = (instant: Instant): Date => new Date(instant * MILLISECONDS_PER_DAY);
const instantOf = (date: Date): Instant => date.getTime() / MILLISECONDS_PER_DAY;
const solarLongitude = (instant: Instant): number => SunPosition(dateOf(instant)).elon;

/** The first time after an instant at which the Moon is so many degrees east of the Sun. */
function nextPhase(degrees: number, after: Instant): Instant {
  const found = SearchMoonPhase(degrees, dateOf(after), 2 * LUNATION);
  if (!found) throw new Error('The Moon passes every phase within two months.');
  return instantOf(found.date);
}

/**
 * The second new moon after the one that opens the month of the winter solstice, or the third if a leap
 * month comes between (Aslaksen 2010). Days are Beijing's, on local mean time before 1929.
 */
function chineseNewYear(year: number): Day {
  const zone = (year < 1929 ? 116.42 / 15 : 8) / 24;
  const localDay = (instant: Instant): Day => Math.floor(instant + zone);
  const monthAfter = (day: Day): Day => localDay(nextPhase(0, day + 1 - zone));
  const solstice = (of: number): Day => localDay(instantOf(Seasons(of).dec_solstice.date));
  const majorTerm = (day: Day): number => Math.floor(solarLongitude(day - zone) / 30);

  const twelfth = monthAfter(solstice(year - 1));
  const first = monthAfter(twelfth);
  const second = monthAfter(first);
  // A leap month is the first without a major solar term, when 13 months lie between two solstices.
  const lacksTerm = majorTerm(twelfth) === majorTerm(first) || majorTerm(first) === majorTerm(second);
  return lacksTerm && Math.round((monthAfter(solstice(year)) - twelfth) / LUNATION) === 13 ? second : first;
}

/**
 * Lakshmi Puja: the first dusk in India within the lunar day that ends at the new moon of Kartika, the
 * first with the Sun in sidereal Libra (Dershowitz and Reingold 2008, chapter 18).
 */
function diwali(year: number): Day {
  // Lahiri's ayanamsa: the degrees by which precession has parted the sidereal zodiac from the equinox.
  const libra = 180 + 23.857 + 0.01397 * (year - 2000);
  let newMoon = nextPhase(0, dayOf(year, 10, 1));
  if (solarLongitude(newMoon) < libra) newMoon = nextPhase(0, newMoon + 1);
  const [indianZone, dusk, degreesPerLunarDay] = [5.5 / 24, 19 / 24, 12];
  return Math.ceil(nextPhase(360 - degreesPerLunarDay, newMoon - 2) + indianZone - dusk);
}

const HIJRI_EPOCH = dayOf(622, 7, 19);
let ummAlQura: Intl.DateTimeFormat | undefined;

/** The days of a year that have a given month and day in Saudi Arabia's Umm al-Qura calendar. */
function islamicDays(year: number, month: number, dayOfMonth: number): Day[] {
  const format = (ummAlQura ??= new Intl.DateTimeFormat('en-u-ca-islamic-umalqura', {
    timeZone: 'UTC',
    day: 'numeric',
  }));
  if (format.resolvedOptions().calendar !== 'islamic-umalqura') {
    throw new InputError('This JavaScript runtime has no Islamic calendar. Use one built with full ICU.');
  }
  const yearsPassed = Math.floor((dayOf(year, 1, 1) - HIJRI_EPOCH) / (12 * LUNATION));
  const candidates = [-1, 0, 1, 2].map((later) => {
    // Mean months put the middle of the month right to a few days; the table then gives the day.
    const middle = Math.round(HIJRI_EPOCH + (12 * (yearsPassed + later) + month - 0.5) * LUNATION);
    return middle - Number.parseInt(format.format(dateOf(middle))) + dayOfMonth;
  });
  return candidates.filter((day) => yearOfDay(day) === year);
}

const FEAST_DAYS: Record<LunarFeast, (year: number) => Day[]> = {
  'chinese-new-year': (year) => [chineseNewYear(year)],
  ramadan: (year) => islamicDays(year, 9, 1),
  'eid-al-fitr': (year) => islamicDays(year, 10, 1),
  'eid-al-adha': (year) => islamicDays(year, 12, 10),
  diwali: (year) => [diwali(year)],
};

export function lunarFeastDays(feast: LunarFeast, year: number): Day[] {
  if (year < YEARS.first || year > YEARS.last) {
    throw new InputError(
      `calendar.feasts: "${feast}" is known from ${YEARS.first} to ${YEARS.last}, and the series needs it ` +
        `in ${year}. Shorten the span, or supply the effect as a regressor of your own.`,
    );
  }
  return FEAST_DAYS[feast](year);
}
