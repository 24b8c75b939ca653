import { z } from 'zod';
import { periodSchema } from '../time/period.js';

const refit = z.enum(['nothing', 'regression', 'all']);
const percent = z.number().positive();
const additive = z
  .enum(['difference', 'percent'])
  .describe("How to compare additive adjustments: in the series' units, or in percent if they are positive.");

const slidingSpansSchema = z.strictObject({
  length: z
    .int()
    .positive()
    .optional()
    .describe('The periods in a span; by default 4 to 19 years, by the length of the seasonal filter.'),
  count: z.int().min(2).max(4).optional().describe('How many spans; by default as many as fit, up to four.'),
  thresholds: z
    .strictObject({
      seasonal: percent.default(3).describe('For seasonal factors and the adjusted series.'),
      change: percent.default(3).describe('For changes on the period and on the year before.'),
      calendar: percent.default(2).describe('For calendar factors.'),
    })
    .prefault({})
    .describe('The gap between spans, in percent, above which a period is flagged.'),
  refit: refit.default('nothing').describe('Which coefficients are estimated again on each span.'),
  additive: additive.default('difference'),
});

const historySchema = z.strictObject({
  start: periodSchema
    .optional()
    .describe(
      'The first period to compare; by default 5 to 18 years in, by the length of the seasonal filter.',
    ),
  refit: refit.default('all').describe('Which coefficients are estimated again as each period is added.'),
  additive: additive.default('percent'),
});

export const diagnosticsSchema = z.strictObject({
  details: z
    .boolean()
    .default(false)
    .describe("Keep the method's intermediate results: X-11's tables B to E; SEATS' models and filters."),
  spectra: z.boolean().default(false).describe('Compute spectra, and grade their peaks.'),
  outOfSample: z.boolean().default(false).describe('Test the forecasts of the last year and a half.'),
  scoreTests: z
    .boolean()
    .optional()
    .describe('Add the figures that a quality score needs, without grading them. A workspace always does.'),
  slidingSpans: slidingSpansSchema.optional().describe('Compare adjustments of overlapping spans.'),
  history: historySchema.optional().describe('Compare first estimates with the latest.'),
});

export type DiagnosticsOptions = z.output<typeof diagnosticsSchema>;
export type SlidingSpansOptions = z.output<typeof slidingSpansSchema>;
export type HistoryOptions = z.output<typeof historySchema>;
