import { z } from 'zod';

export const SEASONAL_FILTERS = ['3x1', '3x3', '3x5', '3x9', '3x15', 'stable', 'x11default', 'msr'] as const;
const seasonalFilter = z.enum(SEASONAL_FILTERS);
const preliminaryFilter = seasonalFilter.exclude(['msr']);
const hendersonLength = z
  .int()
  .min(3)
  .max(101)
  .refine((length) => length % 2 === 1, 'a Henderson filter has an odd length');

export const x11Options = z.strictObject({
  mode: z
    .enum(['auto', 'multiplicative', 'additive', 'log-additive', 'pseudo-additive'])
    .default('auto')
    .describe(
      '"auto" follows the transform; without pre-treatment it is multiplicative if all values are positive.',
    ),
  seasonalFilter: z
    .union([seasonalFilter, z.array(seasonalFilter)])
    .default('msr')
    .describe('One filter, or one a month or quarter. "msr" chooses by the moving seasonality ratio.'),
  preliminarySeasonalFilter: z
    .union([preliminaryFilter, z.array(preliminaryFilter)])
    .optional()
    .describe('The filter before the final table D10, if not seasonalFilter. "msr" implies "x11default".'),
  henderson: z
    .union([z.literal('auto'), hendersonLength])
    .default('auto')
    .describe('The odd length of the trend filter. "auto" chooses by the I/C ratio.'),
  preliminaryHenderson: z
    .tuple([hendersonLength, hendersonLength, hendersonLength])
    .optional()
    .describe('The lengths for tables B7, C7 and D7, if henderson is meant for the final trend D12 alone.'),
  trendIcRatio: z
    .number()
    .positive()
    .optional()
    .describe("The I/C ratio behind the trend filter's end weights; by default it follows the length."),
  sigmaLimits: z
    .tuple([z.number().positive(), z.number().positive()])
    .refine(([lower, upper]) => lower < upper, 'the first limit must be below the second')
    .default([1.5, 2.5])
    .describe('Irregulars lose weight from the first multiple of sigma, and have none from the second.'),
  calendarSigma: z
    .union([z.enum(['none', 'all', 'significant']), z.array(z.int().min(1).max(12)).min(1)])
    .default('none')
    .describe(
      'A sigma for each month or quarter instead of each year: for "all", where Cochran\'s test is ' +
        '"significant", or one for the listed periods (1 is January) and one for the rest.',
    ),
  excludeForecasts: z
    .boolean()
    .default(false)
    .describe('Leave forecasts and backcasts out of the search for extreme values.'),
});

export type X11Options = z.output<typeof x11Options>;
