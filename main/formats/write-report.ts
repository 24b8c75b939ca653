import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from './atomic-write.js';
import type { Report, ReportWriter } from './report.js';

// Loaded on demand, so that a run pays only for the format that it writes.
const WRITERS: Record<string, () => Promise<ReportWriter>> = {
  '.xlsx': async () => (await import('./workbook/index.js')).writeWorkbook,
  '.csv': async () => (await import('./write-csv.js')).writeCsv,
  '.json': async () => (await import('./write-json.js')).writeJson,
};

/**
 * Checks that a report can go to `path`, and returns the function that later writes it there.
 * `sheet` picks the one sheet of the workbook that a CSV file is to hold.
 */
export async function prepareExport(
  path: string,
  inputs: string[],
  sheet?: string,
): Promise<(report: Report) => Promise<void>> {
  const extension = extname(path).toLowerCase();
  const load = WRITERS[extension];
  if (!load) {
    throw new InputError(
      `Cannot tell the format of "${path}". End its name in one of ${Object.keys(WRITERS).join(', ')}.`,
    );
  }
  if (sheet !== undefined && extension !== '.csv') {
    throw new InputError(`${path} would hold every sheet. Leave --sheet out, or write a .csv file.`);
  }
  await checkDestination(path, inputs);
  return async (report) => {
    const write = sheet === undefined ? await load() : (await import('./write-csv.js')).sheetCsvWriter(sheet);
    await writeAtomically(path, (stream) => write(report, stream));
  };
}
