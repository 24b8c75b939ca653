/**
 * Dates that come from tables rather than rules. Its data are slow to load, so the pipeline takes
 * it as an argument, and callers pass one only where `needsAlmanac` says so.
 */
export interface Almanac {
  /** A country's public holidays in a year, as days since 1970-01-01. */
  publicHolidays(country: string, year: number): number[];
}
