import { z } from 'zod';
import { benchmarkSchema } from '../benchmarking/options.js';
import { diagnosticsSchema } from '../diagnostics/options.js';
import { seatsOptions } from '../methods/seats/options.js';
import { x11Options } from '../methods/x11/options.js';
import { pretreatmentSchema } from '../regarima/options.js';
import { spanSchema } from '../time/timeline.js';

export const specSchema = z.strictObject({
  method: z.enum(['x11', 'seats']).default('x11').describe('The decomposition.'),
  span: spanSchema.optional().describe('The part of the series to adjust.'),
  periods: z
    .array(z.number().gt(1))
    .min(1)
    .optional()
    .describe(
      'The seasonal periods. They follow from the frequency, and a series that disagrees is refused.',
    ),
  pretreat: z.boolean().default(true).describe('Fit a regression with ARIMA errors before decomposing.'),
  ...pretreatmentSchema.shape,
  x11: x11Options.optional().describe('Options of X-11.'),
  seats: seatsOptions.optional().describe('Options of SEATS.'),
  benchmark: benchmarkSchema.optional().describe('Force the adjusted series to annual totals.'),
  diagnostics: diagnosticsSchema.prefault({}).describe('Diagnostics that are computed on request.'),
});

/** A spec with every default filled in. */
export type Spec = z.output<typeof specSchema>;
/** A spec in which anything may be left out. */
export type PartialSpec = z.input<typeof specSchema>;
