import type { Result } from '../../../engine/result.js';
import { adjustmentsOf } from '../report.js';
import { detailTableSheets, modelSheets, projectionSheets } from './list-sheets.js';
import { componentSheets, detailSeriesSheets } from './series-sheets.js';
import type { Sheet } from './sheet.js';
import { summarySheet } from './summary-sheet.js';

/** Everything in the results, as tables in the order that an analyst reads them. */
export function sheetsOf(results: Result[]): Sheet[] {
  const adjustments = adjustmentsOf(results);
  const makers = [componentSheets, projectionSheets, modelSheets, detailSeriesSheets, detailTableSheets];
  return [summarySheet(results), ...makers.flatMap((make) => make(adjustments))];
}
