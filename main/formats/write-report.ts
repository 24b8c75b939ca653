import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from './atomic-write.js';
import type { Report, ReportWriter } from './report.js';

// Loaded on demand: the workbook's library alone takes longer to load than a series to adjust.
const WRITERS: Record<string, () => Promise<ReportWriter>> = {
  '.xlsx': async () => (await import('./workbook/index.js')).writeWorkbook,
  '.csv': async () => (await import('./write-csv.js')).writeCsv,
  '.json': async () => (await import('./write-json.js')).writeJson,
};

/** Checks that a report can go to `path`, and returns the function that later writes it there. */
export async function prepareExport(
  path: string,
  inputs: string[],
): Promise<(report: Report) => Promise<void>> {
  const load = WRITERS[extname(path).toLowerCase()];
  if (!load) {
    throw new InputError(
      `Cannot tell the format of "${path}". End its name in ${Object.keys(WRITERS).join(', ')}.`,
    );
  }
  await checkDestination(path, inputs);
  return async (report) => {
    const write = await load();
    await writeAtomically(path, (stream) => write(report, stream));
  };
}
