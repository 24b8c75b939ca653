import { InputError } from '../../engine/errors.js';

export const OUTPUT_FORMATS = ['xlsx', 'ods', 'csv', 'json', 'sdmx-csv'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

const endingOf = (format: OutputFormat): string => `.${format.replace('-', '.')}`;

/** The last of these formats whose ending the name has, so that .sdmx.csv may follow .csv. */
export function formatOf<Format extends OutputFormat>(path: string, formats: readonly Format[]): Format {
  const format = formats.findLast((one) => path.toLowerCase().endsWith(endingOf(one)));
  if (format) return format;
  throw new InputError(
    `Cannot tell the format of "${path}". End its name in one of ${formats.map(endingOf).join(', ')}.`,
  );
}
