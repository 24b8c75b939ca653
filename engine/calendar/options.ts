import { z } from 'zod';
import { periodSchema } from '../time/period.js';
import { WEEKDAYS } from './days.js';

export const TRADING_DAY_TYPES = ['td7', 'td2', 'td2c', 'td2d', 'td3', 'td3c', 'td4', 'td4c', 'td6'] as const;
export type TradingDayType = (typeof TRADING_DAY_TYPES)[number];

const fixed = z.number().optional().describe('A coefficient to use instead of an estimate.');
const test = z.boolean().describe('Keep the effect only if it lowers the AICC.');

const tradingDaysSchema = z.strictObject({
  type: z
    .enum(['none', ...TRADING_DAY_TYPES])
    .default('td7')
    .describe(
      'The groups of days, contrasted with the rest of the week: td7 each of Monday to Saturday; td2 ' +
        'Mon-Fri; td2c Mon-Sat; td2d Mon-Thu; td3 Mon-Fri, Sat; td3c Mon-Thu, Fri-Sat; td4 Mon-Thu, Fri, ' +
        'Sat; td4c Mon, Tue-Fri, Sat; td6 each of Monday to Friday.',
    ),
  test: test.default(true),
  alternatives: z
    .array(z.enum(TRADING_DAY_TYPES))
    .default([])
    .describe('Other groupings that the test may choose instead.'),
  stockDay: z
    .int()
    .min(1)
    .max(31)
    .optional()
    .describe('For a stock series, the day of the month on which it is measured; 31 is the last day.'),
  regime: z
    .strictObject({
      period: periodSchema.describe('The first period of the new regime.'),
      effect: z
        .enum(['both', 'before', 'after', 'change-after', 'separate'])
        .default('both')
        .describe(
          'both: an effect throughout, and its change before the period; change-after: likewise, with ' +
            'the change from the period on; before, after: an effect on that side alone; separate: ' +
            'one on each side.',
        ),
      leapYear: z
        .enum(['none', 'regressor', 'prior'])
        .default('none')
        .describe(
          'What else follows the regime. regressor: each side gets a leap-year regressor of its own; ' +
            'prior: February is rescaled only on the side that has an effect.',
        ),
    })
    .optional()
    .describe('A change of regime in the trading-day effect.'),
  fixed: z
    .array(z.number().nullable())
    .optional()
    .describe('Coefficients to use instead of estimates, one a regressor; null leaves one free.'),
});

const easterSchema = z.strictObject({
  days: z
    .array(z.int().min(1).max(25))
    .default([1, 8, 15])
    .describe('Days before Easter that the effect lasts. The test picks one; empty for no Easter effect.'),
  test: test.default(true),
  fixed,
});

const HOLIDAY_FORMS =
  'write a holiday as {"month": 7, "day": 14}, {"easter": 39}, {"orthodoxEaster": 1}, ' +
  '{"month": 11, "weekday": "thursday", "nth": 4} or {"date": "2022-09-19"}';

const dateSchema = z.iso.date('write a date as "2020-12-31"');

/** The feasts whose dates need astronomy or tables, and so an almanac. */
export const LUNAR_FEASTS = ['chinese-new-year', 'ramadan', 'eid-al-fitr', 'eid-al-adha', 'diwali'] as const;
export type LunarFeast = (typeof LUNAR_FEASTS)[number];

const feastSchema = z.strictObject({
  feast: z
    .enum([...LUNAR_FEASTS, 'easter', 'orthodox-easter', 'labor-day', 'thanksgiving'])
    .describe('The feast; for Ramadan, its first day.'),
  from: z.int().min(-60).max(60).optional().describe('The first day of the effect, counted from the feast.'),
  to: z.int().min(-60).max(60).optional().describe('The last day of the effect, counted from the feast.'),
  dates: z
    .array(dateSchema)
    .optional()
    .describe('The days on which you observe the feast, from the first backcast to the last forecast.'),
  test: test.default(false),
  fixed,
});

const weight = z.number().min(0).max(1).default(1).describe('The share of the day that is not worked.');
const recurring = {
  weight,
  firstYear: z.int().optional().describe('The first year in which the day is a holiday.'),
  lastYear: z.int().optional().describe('The last such year.'),
};
const month = z.int().min(1).max(12).describe('The month, from 1.');
const offset = z.int().min(-80).max(200);

const holidaySchema = z.union(
  [
    z.strictObject({ month, day: z.int().min(1).max(31).describe('The day of the month.'), ...recurring }),
    z.strictObject({ easter: offset.describe('Days after Easter Sunday.'), ...recurring }),
    z.strictObject({ orthodoxEaster: offset.describe('Days after Orthodox Easter Sunday.'), ...recurring }),
    z.strictObject({
      month,
      weekday: z.enum(WEEKDAYS).describe('The day of the week.'),
      nth: z.literal([1, 2, 3, 4, -1]).describe('Which such day of the month; -1 is the last.'),
      ...recurring,
    }),
    z.strictObject({ date: dateSchema.describe('A holiday that happens once.'), weight }),
  ],
  HOLIDAY_FORMS,
);

const countrySchema = z.string().min(1);

const holidaysSchema = z.union(
  [
    countrySchema,
    z.strictObject({
      country: countrySchema.optional().describe('A country or region whose public holidays to start from.'),
      days: z
        .array(holidaySchema)
        .default([])
        .describe("Holidays of your own. One that the country has too replaces the country's."),
    }),
  ],
  `write a country code such as "FR", or {"country", "days"}; ${HOLIDAY_FORMS}`,
);

export const calendarSchema = z.strictObject({
  holidays: holidaysSchema
    .optional()
    .describe(
      'A country or region, such as "FR" or "DE-BY", or a calendar of your own. Holidays count as Sundays.',
    ),
  tradingDays: tradingDaysSchema.prefault({}).describe('The effect of the days of the week.'),
  leapYear: z
    .strictObject({
      type: z
        .enum(['auto', 'none', 'regressor', 'prior', 'length'])
        .default('auto')
        .describe(
          'regressor: estimated; prior: February is rescaled to 28.25 days (logs only); length: a ' +
            'length-of-period regressor; auto: with flow trading days, prior in logs and regressor in levels.',
        ),
      test: test.default(false),
      fixed,
    })
    .prefault({})
    .describe('The effect of 29 February.'),
  easter: easterSchema.prefault({}).describe('The effect of the days before Easter Sunday.'),
  feasts: z.array(feastSchema).default([]).describe('Other moving feasts.'),
});

export type CalendarOptions = z.output<typeof calendarSchema>;
export type TradingDayOptions = CalendarOptions['tradingDays'];
export type Regime = NonNullable<TradingDayOptions['regime']>;
export type FeastOptions = CalendarOptions['feasts'][number];
export type HolidayOptions = z.output<typeof holidaySchema>;

export function isLunar(feast: FeastOptions['feast']): feast is LunarFeast {
  return (LUNAR_FEASTS as readonly string[]).includes(feast);
}

export function needsAlmanac({ holidays, feasts }: CalendarOptions): boolean {
  const country = typeof holidays === 'string' ? holidays : holidays?.country;
  return country !== undefined || feasts.some(({ feast }) => isLunar(feast));
}
