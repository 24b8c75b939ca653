import { z } from 'zod';

export const seatsOptions = z.strictObject({
  approximate: z
    .boolean()
    .default(true)
    .describe('Replace a model that has no admissible decomposition by a near one that has.'),
  trendBoundary: z
    .number()
    .min(0)
    .max(1)
    .default(0.5)
    .describe('The modulus from which a positive real AR root belongs to the trend.'),
  seasonalTolerance: z
    .number()
    .min(0)
    .max(10)
    .default(2)
    .describe('Degrees from a seasonal frequency within which an AR root belongs to the seasonal.'),
  ljungBoxLimit: z
    .number()
    .min(0)
    .default(50)
    .describe(
      "The Ljung-Box Q of the residuals above which SEATS may estimate the model's coefficients again.",
    ),
  ljungBoxBenchmark: z
    .enum(['residuals', 'squares', 'none'])
    .default('residuals')
    .describe(
      "What that Q must also exceed by half: the Q of the pre-treatment's residuals, of their squares, or " +
        'nothing. In X-13 this depends on the tables printed.',
    ),
  maLimit: z.number().min(0.5).max(1).default(0.99).describe('MA roots of larger modulus are set to this.'),
});

export type SeatsOptions = z.output<typeof seatsOptions>;
