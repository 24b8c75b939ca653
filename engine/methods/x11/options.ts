import { z } from 'zod';

export const SEASONAL_FILTERS = ['3x1', '3x3', '3x5', '3x9', '3x15', 'stable', 'x11default', 'msr'] as const;
const seasonalFilter = z.enum(SEASONAL_FILTERS);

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
  henderson: z
    .union([z.literal('auto'), z.int().min(3).max(101)])
    .default('auto')
    .describe('The odd length of the trend filter. "auto" chooses by the I/C ratio.'),
  sigmaLimits: z
    .tuple([z.number().positive(), z.number().positive()])
    .default([1.5, 2.5])
    .describe('Irregulars lose weight from the first multiple of sigma, and have none from the second.'),
});

export type X11Options = z.output<typeof x11Options>;
