import { type Day, dayOf } from './days.js';

/** Western Easter Sunday, by the anonymous Gregorian algorithm (Meeus 1991, chapter 8). */
export function easterSunday(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const rest = year % 100;
  const lunarCorrection = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const fullMoon = (19 * golden + century - Math.floor(century / 4) - lunarCorrection + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - fullMoon - (rest % 4)) % 7;
  const weeksBack = Math.floor((golden + 11 * fullMoon + 22 * toSunday) / 451);
  return dayOf(year, 3, 22 + fullMoon + toSunday - 7 * weeksBack);
}

/** Orthodox Easter Sunday: the Julian rule (Meeus 1991, chapter 8), as a Gregorian day. */
export function orthodoxEasterSunday(year: number): Day {
  const fullMoon = (19 * (year % 19) + 15) % 30;
  const toSunday = (2 * (year % 4) + 4 * (year % 7) - fullMoon + 34) % 7;
  const julianLag = Math.floor(year / 100) - Math.floor(year / 400) - 2;
  return dayOf(year, 3, 22 + fullMoon + toSunday + julianLag);
}

/** The mean days from one new moon to the next. */
export const LUNATION = 29.53059;

/**
 * The chance of Easter on each day from 22 March to 25 April, as JDemetra+ models it: the paschal full
 * moon is uniform over a lunation from 21 March but never after 18 April, and Sunday is 1 to 7 days later.
 */
export function easterProbabilities(): Float64Array {
  const latestMoon = 28;
  const probabilities = new Float64Array(latestMoon + 7);
  for (let moon = 0; moon <= latestMoon; moon++) {
    const chance = (moon < latestMoon ? 1 : LUNATION - latestMoon) / LUNATION;
    for (let wait = 0; wait < 7; wait++) probabilities[moon + wait] += chance / 7;
  }
  return probabilities;
}
