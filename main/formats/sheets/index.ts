import { InputError } from '../../../engine/errors.js';
import { quote } from '../messages.js';
import type { Results } from '../report.js';
import { detailTableSheets, listSheets, refreshSheet } from './list-sheets.js';
import { seriesSheets } from './series-sheets.js';
import type { StreamedSheet } from './sheet.js';
import { summarySheet } from './summary-sheet.js';
import { Survey } from './survey.js';

/** Everything in the results, as tables in the order that an analyst reads them. */
export async function sheetsOf(results: Results): Promise<StreamedSheet[]> {
  const survey = await Survey.of(results);
  const { names, adjusted, frequencies, has } = survey;
  return [
    summarySheet(results, names, adjusted.length < names.length),
    ...seriesSheets(results, survey.components, frequencies.size > 1),
    ...listSheets(results, survey),
    ...(has.refresh ? [refreshSheet(results, adjusted)] : []),
    ...seriesSheets(results, survey.details, frequencies.size > 1),
    ...detailTableSheets(results, survey),
  ];
}

export async function sheetNamed(name: string, results: Results): Promise<StreamedSheet> {
  const sheets = await sheetsOf(results);
  const sheet = sheets.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (sheet) return sheet;
  const names = sheets.map((one) => one.name).join(', ');
  throw new InputError(`These results have no sheet ${quote(name)}. Choose one of ${names}.`);
}
