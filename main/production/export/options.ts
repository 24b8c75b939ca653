import { z } from 'zod';
import { periodSchema } from '../../../engine/time/period.js';
import { DECIMAL_MARKS } from '../../formats/dataset.js';

const names = z.array(z.string().min(1));

/** What to export and how. A job stores this, so it only ever gains fields. */
export const exportSchema = z.strictObject({
  /** The file to write. */
  out: z.string().min(1),
  /** By default, what the file's name ends in. */
  format: z.enum(['xlsx', 'ods', 'csv', 'json', 'sdmx-csv']).optional(),
  series: names.optional(),
  groups: names.optional(),
  components: names.optional(),
  /** Growth on the period or the year before, instead of levels. */
  growth: z.enum(['period', 'year']).optional(),
  layout: z.enum(['wide', 'long']).optional(),
  forecasts: z.boolean().optional(),
  from: periodSchema.optional(),
  to: periodSchema.optional(),
  decimals: z.int().min(0).max(15).optional(),
  /** For CSV: the one sheet of the workbook to write. */
  sheet: z.string().min(1).optional(),
  /** For CSV: a character, or the name of one. */
  separator: z.string().min(1).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  bom: z.boolean().optional(),
  /** For SDMX-CSV: "AGENCY:ID(VERSION)". */
  dataflow: z.string().min(1).optional(),
});

export type ExportOptions = z.infer<typeof exportSchema>;
