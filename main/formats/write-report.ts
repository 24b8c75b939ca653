import type { Writable } from 'node:stream';
import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from './atomic-write.js';
import { formatOf } from './output-format.js';
import type { Report } from './report.js';

const FORMATS = ['xlsx', 'csv', 'json', 'ods'] as const;

/**
 * Checks that a report can go to `path`, and returns the function that later writes it there.
 * `sheet` picks the one sheet of the workbook that a CSV file is to hold.
 */
export async function prepareExport(
  path: string,
  inputs: string[],
  sheet?: string,
): Promise<(report: Report) => Promise<void>> {
  const format = formatOf(path, FORMATS);
  if (sheet !== undefined && format !== 'csv') {
    throw new InputError(`${path} would hold every sheet. Leave --sheet out, or write a .csv file.`);
  }
  await checkDestination(path, inputs);
  return (report) => writeAtomically(path, (stream) => streamReport(report, format, stream, sheet));
}

/** The writers are loaded on demand, so that a run pays only for the format that it writes. */
export async function streamReport(
  { results, warnings, origin }: Report,
  format: (typeof FORMATS)[number],
  stream: Writable,
  sheet?: string,
): Promise<void> {
  if (format === 'json') return (await import('./write-json.js')).streamJson(results, stream);
  const { sheetNamed, sheetsOf } = await import('./sheets/index.js');
  if (format === 'csv') {
    const { tidySheet } = await import('./sheets/tidy-sheet.js');
    const table = await (sheet === undefined ? tidySheet(results) : sheetNamed(sheet, results));
    return (await import('./write-csv.js')).streamCsv(table, stream);
  }
  const facts = [
    ['Program', `Solstice ${origin.version}`],
    ['Data', origin.data],
    ['Spec', origin.spec],
    ...warnings.map((warning) => ['Warning', warning]),
  ];
  const { streamDescribedWorkbook } = await import('./workbook/index.js');
  return streamDescribedWorkbook(format, await sheetsOf(results), facts, stream);
}
