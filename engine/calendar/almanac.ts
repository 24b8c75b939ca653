import { InputError } from '../errors.js';
import type { Day } from './days.js';
import type { Holiday } from './holiday.js';
import type { LunarFeast } from './options.js';

/**
 * Dates that come from tables or astronomy rather than simple rules. Its data are slow to load, so the
 * pipeline takes it as an argument, and callers pass one only where `needsAlmanac` says so.
 */
export interface Almanac {
  /** The public holidays of a country, such as "FR", or of a region, such as "DE-BY". */
  publicHolidays(country: string): Holiday[];
  /** The days of a feast in a year: one, or two for an Islamic feast about every 33 years. */
  feastDays(feast: LunarFeast, year: number): Day[];
}

export function requireAlmanac(almanac: Almanac | undefined, purpose: string): Almanac {
  if (almanac) return almanac;
  throw new InputError(`${purpose} needs an almanac. Load the standard almanac and pass it with the spec.`);
}
