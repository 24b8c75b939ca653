import { z } from 'zod';

/** The defaults are JDemetra+'s. */
export const benchmarkSchema = z.strictObject({
  target: z
    .enum(['calendar-adjusted', 'original'])
    .default('calendar-adjusted')
    .describe('The series whose annual totals the adjusted series takes.'),
  rho: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe("How much of a period's correction lasts into the next: 1 is Denton's method, 0 leaves steps."),
  lambda: z
    .number()
    .min(-3)
    .max(3)
    .default(1)
    .describe('The power of the level to which corrections are proportional: 0 is additive, 1 proportional.'),
  forecasts: z.boolean().default(false).describe('Also force the years that forecasts complete.'),
});

export type BenchmarkOptions = z.output<typeof benchmarkSchema>;
