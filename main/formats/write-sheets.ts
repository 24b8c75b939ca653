import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from './atomic-write.js';
import type { Sheet } from './sheets/sheet.js';

/** Writes sheets as a workbook, or a single one as CSV, by the name's extension. No input is overwritten. */
export async function writeSheets(path: string, sheets: Sheet[], inputs: string[]): Promise<void> {
  const extension = extname(path).toLowerCase();
  if (extension !== '.xlsx' && extension !== '.csv') {
    throw new InputError(`Cannot tell the format of "${path}". End its name in one of .xlsx, .csv.`);
  }
  if (extension === '.csv' && sheets.length !== 1) {
    throw new InputError(`${path} can hold one table, and there are ${sheets.length}. Write an .xlsx file.`);
  }
  await checkDestination(path, inputs);
  await writeAtomically(path, async (stream) => {
    if (extension === '.csv') return (await import('./write-csv.js')).streamCsv(sheets[0], stream);
    return (await import('./workbook/workbook.js')).streamWorkbook(() => sheets, stream);
  });
}
