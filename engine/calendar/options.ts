import { z } from 'zod';
import { periodSchema } from '../time/period.js';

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
        .enum(['both', 'before', 'after', 'change-after'])
        .default('both')
        .describe(
          'both: an effect throughout, and its change before the period; change-after: likewise, with ' +
            'the change from the period on; before, after: an effect on that side alone.',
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

const feastSchema = z.strictObject({
  feast: z
    .enum(['chinese-new-year', 'ramadan', 'eid-al-fitr', 'diwali', 'easter', 'labor-day', 'thanksgiving'])
    .describe('The feast; for Ramadan, its first day.'),
  from: z.int().min(-60).max(60).optional().describe('The first day of the effect, counted from the feast.'),
  to: z.int().min(-60).max(60).optional().describe('The last day of the effect, counted from the feast.'),
  test: test.default(false),
  fixed,
});

export const calendarSchema = z.strictObject({
  holidays: z.string().optional().describe('A country code, such as "FR". Holidays count as Sundays.'),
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
export type FeastOptions = CalendarOptions['feasts'][number];

export function needsAlmanac(calendar: CalendarOptions): boolean {
  return calendar.holidays !== undefined;
}
