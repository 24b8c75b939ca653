import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from './atomic-write.js';
import { formatOf } from './output-format.js';
import type { AnySheet } from './sheets/sheet.js';
import { withUniqueHeadings } from './sheets/unique-headings.js';

/** Writes sheets as a workbook, or a single one as CSV, by the name's extension. No input is overwritten. */
export async function writeSheets(
  path: string,
  sheets: AnySheet[],
  inputs: string[],
  signal?: AbortSignal,
): Promise<void> {
  const format = formatOf(path, ['xlsx', 'ods', 'csv']);
  if (format === 'csv' && sheets.length !== 1) {
    throw new InputError(`${path} can hold one table, and there are ${sheets.length}. Write an .xlsx file.`);
  }
  await checkDestination(path, inputs);
  const tables = sheets.map(withUniqueHeadings);
  await writeAtomically(
    path,
    async (stream) => {
      if (format === 'csv') return (await import('./write-csv.js')).streamCsv(tables[0], stream);
      return (await import('./workbook/index.js')).WORKBOOK_WRITERS[format](() => tables, stream);
    },
    signal,
  );
}
