import { z } from 'zod';
import { InputError } from '../../../engine/errors.js';
import { periodSchema } from '../../../engine/time/period.js';
import { DECIMAL_MARKS, SEPARATORS } from '../../formats/dataset.js';
import { formatOf, OUTPUT_FORMATS, type OutputFormat } from '../../formats/output-format.js';
import type { Dialect } from '../../formats/write-csv.js';

const names = z.array(z.string().min(1));

/** What to export and how. A job stores this, so it only ever gains fields. */
export const exportSchema = z.strictObject({
  /** The file to write. */
  out: z.string().min(1),
  /** By default, what the file's name ends in. */
  format: z.enum(OUTPUT_FORMATS).optional(),
  series: names.optional(),
  groups: names.optional(),
  components: names.optional(),
  /** Growth on the period or the year before, instead of levels. */
  growth: z.enum(['period', 'year']).optional(),
  /** Growth as a difference in the component's units, instead of a percentage. */
  difference: z.boolean().optional(),
  layout: z.enum(['wide', 'long']).optional(),
  forecasts: z.boolean().optional(),
  from: periodSchema.optional(),
  to: periodSchema.optional(),
  decimals: z.int().min(0).max(15).optional(),
  /** For CSV: the one sheet of the workbook to write. */
  sheet: z.string().min(1).optional(),
  /** For CSV: a character, or the name of one. */
  separator: z
    .string()
    .refine(
      (text) => Object.hasOwn(SEPARATORS, text) || /^[^\p{L}\p{N}"'\r\n]$/u.test(text),
      `give ${Object.keys(SEPARATORS).join(', ')}, or one character that is no letter, digit or quotation mark`,
    )
    .optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  bom: z.boolean().optional(),
  /** For SDMX-CSV: "AGENCY:ID(VERSION)". */
  dataflow: z
    .string()
    .regex(/^[A-Za-z][\w.-]*:[\w@$-]+(\(\d+(\.\d+)*(-[\w.-]+)?\))?$/, 'write it as "AGENCY:ID(1.0)"')
    .optional(),
});

export type ExportOptions = z.infer<typeof exportSchema>;

/** Any of these asks for chosen figures instead of the whole results. */
const TAILORING = ['components', 'growth', 'layout', 'forecasts', 'from', 'to', 'decimals'] as const;

const ONLY_FOR: Partial<Record<keyof ExportOptions, OutputFormat[]>> = {
  layout: ['xlsx', 'ods', 'csv'],
  sheet: ['csv'],
  separator: ['csv', 'sdmx-csv'],
  decimalMark: ['csv', 'sdmx-csv'],
  bom: ['csv', 'sdmx-csv'],
  dataflow: ['sdmx-csv'],
};

/** Options that suit their format and one another. */
export interface CheckedOptions extends ExportOptions {
  format: OutputFormat;
  isTailored: boolean;
}

const flagOf = (key: PropertyKey): string =>
  `--${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Refuses what is wrong whatever the results are, so that a job can be checked when it is defined. */
export function checkExportOptions(given: unknown): CheckedOptions {
  const { data: options, error } = exportSchema.safeParse(given);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new InputError(`${path.length > 0 ? flagOf(path[0]) : 'The export'} is not valid: ${message}.`);
  }
  const format = options.format ?? formatOf(options.out, OUTPUT_FORMATS);
  const isGiven = (key: keyof ExportOptions): boolean => options[key] !== undefined && options[key] !== false;
  for (const [key, formats] of Object.entries(ONLY_FOR)) {
    if (!isGiven(key as keyof ExportOptions) || formats.includes(format)) continue;
    throw new InputError(
      `${flagOf(key)} is for ${formats.join(', ')}, and ${options.out} is ${format}. Leave it out, or write another format.`,
    );
  }
  if (options.difference && !options.growth) {
    throw new InputError('--difference says how growth is measured. Add --growth period or --growth year.');
  }
  const tailoring = TAILORING.find(isGiven);
  if (tailoring && options.sheet !== undefined) {
    throw new InputError(
      `--sheet writes a sheet as it stands, so it cannot go with ${flagOf(tailoring)}. ` +
        'Use --components with --layout wide instead.',
    );
  }
  return { ...options, format, isTailored: tailoring !== undefined || format === 'sdmx-csv' };
}

export function dialectOf({ separator, decimalMark, bom, decimals, format }: CheckedOptions): Dialect {
  const chosen = separator ?? (decimalMark === 'comma' ? 'semicolon' : 'comma');
  return {
    separator: (SEPARATORS as Record<string, string>)[chosen] ?? chosen,
    decimalMark,
    bom,
    decimals,
    lineEnd: format === 'sdmx-csv' ? '\r\n' : '\n',
  };
}
