import type { Adjustment, Result } from '../../../engine/result.js';
import { adjustmentsOf } from '../report.js';
import { summarise, type Summary } from '../summary.js';
import {
  type Cell,
  type Column,
  gradeCell,
  numberColumn,
  PERIOD_COLUMN,
  periodCell,
  type Sheet,
  STATISTIC,
  textColumn,
} from './sheet.js';

type Field = [column: Column, cell: (adjustment: Adjustment, summary: Summary) => Cell];

const pValueColumn = (heading: string): Column => ({ heading, format: STATISTIC, width: 16 });

const FIELDS: Field[] = [
  [{ heading: 'Grade', width: 11 }, ({ quality }) => gradeCell(quality.grade)],
  [{ heading: 'Frequency', width: 13 }, ({ frequency }) => frequency],
  [{ ...PERIOD_COLUMN, heading: 'From' }, ({ periods, frequency }) => periodCell(periods[0], frequency)],
  [{ ...PERIOD_COLUMN, heading: 'To' }, ({ periods, frequency }) => periodCell(periods.at(-1)!, frequency)],
  [{ heading: 'Method', width: 11 }, ({ spec }) => spec.method],
  [{ heading: 'Mode', width: 15 }, ({ mode }) => mode],
  [{ heading: 'Transform', width: 13 }, ({ model }) => model?.transform],
  [{ heading: 'ARIMA', width: 15 }, (_, { arima }) => arima],
  [{ heading: 'Calendar effects', width: 26 }, (_, { calendar }) => calendar],
  [numberColumn('AICC', '#,##0.0'), ({ model }) => model?.aicc],
  [numberColumn('M7', STATISTIC, 8), ({ diagnostics }) => diagnostics.m7],
  [numberColumn('Q', STATISTIC, 8), ({ diagnostics }) => diagnostics.q],
  [pValueColumn('Seasonality left (QS p)'), ({ diagnostics }) => diagnostics.seasonalQsAdjustedP],
  [pValueColumn('Trading days left (F p)'), ({ diagnostics }) => diagnostics.tradingDayFAdjustedP],
  [pValueColumn('Residuals (Ljung-Box p)'), ({ diagnostics }) => diagnostics.independenceP],
  [numberColumn('Outlier count', '0'), ({ model }) => model?.outliers.length],
  [{ heading: 'Outliers', width: 40 }, (_, { outliers }) => outliers],
  [{ heading: 'Failed tests', width: 40 }, (_, { failedTests }) => failedTests],
  [{ heading: 'Warnings', width: 60 }, ({ warnings }) => warnings.join(' ')],
];

export function summarySheet(results: Result[]): Sheet {
  const names = results.map(({ name }) => name);
  const anyFailed = adjustmentsOf(results).length < results.length;
  return {
    name: 'Summary',
    description: 'A row for each series: its model, its grade, and its warnings or why it failed',
    columns: [
      textColumn('Series', names),
      { heading: 'Status', width: 10 },
      // Beside the status, where a failed series' empty cells let the message run on.
      { heading: 'Error', width: anyFailed ? 20 : 9 },
      ...FIELDS.map(([column]) => column),
    ],
    frozenColumns: 1,
    filtered: true,
    *rows() {
      for (const result of results) {
        if (result.status === 'failed') yield [result.name, { value: 'failed', tone: 'bad' }, result.error];
        else {
          const summary = summarise(result);
          yield [result.name, 'ok', null, ...FIELDS.map(([, cell]) => cell(result, summary))];
        }
      }
    },
  };
}
