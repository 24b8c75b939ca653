import Holidays from 'date-holidays';
import type { Almanac } from './almanac.js';
import { parseDay } from './days.js';

export const standardAlmanac: Almanac = {
  publicHolidays: (country, year) =>
    new Holidays(country, { types: ['public'] }).getHolidays(year).map(({ date }) => parseDay(date)),
};
