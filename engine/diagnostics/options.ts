import { z } from 'zod';

export const diagnosticsSchema = z.strictObject({
  details: z
    .boolean()
    .default(false)
    .describe("Keep the method's intermediate results: X-11's tables B to E; SEATS' models and filters."),
  spectra: z.boolean().default(false).describe('Compute spectra, and grade their peaks.'),
  outOfSample: z.boolean().default(false).describe('Test the forecasts of the last year and a half.'),
  slidingSpans: z.strictObject({}).optional().describe('Compare adjustments of overlapping spans.'),
  history: z.strictObject({}).optional().describe('Compare first estimates with the latest.'),
});

export type DiagnosticsOptions = z.output<typeof diagnosticsSchema>;
