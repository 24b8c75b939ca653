import type { Adjustment } from '../../../engine/result.js';
import type { Results } from '../report.js';
import { summarise, type Summary } from '../summary.js';
import {
  type Cell,
  type Column,
  gradeCell,
  numberColumn,
  PERIOD_COLUMN,
  periodCell,
  STATISTIC,
  type StreamedSheet,
  textColumn,
} from './sheet.js';

type Field = [column: Column, cell: (adjustment: Adjustment, summary: Summary) => Cell];

const pValueColumn = (heading: string): Column => ({ heading, format: STATISTIC, width: 19 });

/** What decides whether a series needs attention comes first. */
const FIELDS: Field[] = [
  [{ heading: 'Grade', width: 12 }, ({ quality }) => gradeCell(quality.grade)],
  [{ heading: 'Transform', width: 14 }, ({ model }) => model?.transform],
  [{ heading: 'ARIMA', width: 15 }, (_, { arima }) => arima],
  [{ heading: 'Calendar effects', width: 26 }, (_, { calendar }) => calendar],
  [numberColumn('Outlier count', '0'), ({ model }) => model?.outliers.length],
  [{ heading: 'Outliers', width: 36 }, (_, { outliers }) => outliers],
  [numberColumn('M7', STATISTIC, 8), ({ diagnostics }) => diagnostics.m7],
  [numberColumn('Q', STATISTIC, 8), ({ diagnostics }) => diagnostics.q],
  [pValueColumn('Seasonality left (QS p-value)'), ({ diagnostics }) => diagnostics.seasonalQsAdjustedP],
  [pValueColumn('Trading days left (F p-value)'), ({ diagnostics }) => diagnostics.tradingDayFAdjustedP],
  [pValueColumn('Residuals (Ljung-Box p-value)'), ({ diagnostics }) => diagnostics.independenceP],
  [{ heading: 'Failed tests', width: 48 }, (_, { failedTests }) => failedTests.join('; ')],
  [{ heading: 'Method', width: 12 }, ({ spec }) => spec.method],
  [{ heading: 'Mode', width: 16 }, ({ mode }) => mode],
  [{ heading: 'Frequency', width: 14 }, ({ frequency }) => frequency],
  [{ ...PERIOD_COLUMN, heading: 'From' }, ({ periods, frequency }) => periodCell(periods[0], frequency)],
  [{ ...PERIOD_COLUMN, heading: 'To' }, ({ periods, frequency }) => periodCell(periods.at(-1)!, frequency)],
  [{ heading: 'Warnings', width: 100 }, ({ warnings }) => warnings.join(' ')],
];

/** It comes before the other fields, whose empty cells let a failed series' message run on. */
const ERROR: Field = [{ heading: 'Error', width: 10 }, () => null];

export function summarySheet(results: Results, names: string[], someFailed: boolean): StreamedSheet {
  const fields = someFailed ? [ERROR, ...FIELDS] : FIELDS;
  return {
    name: 'Summary',
    description: 'A row for each series: its model, its grade, and its warnings or why it failed',
    columns: [
      textColumn('Series', names),
      { heading: 'Status', width: 11 },
      ...fields.map(([column]) => column),
    ],
    frozenColumns: 1,
    filtered: true,
    async *blocks() {
      for await (const result of results) {
        if (result.status === 'failed') yield [[result.name, { value: 'failed', tone: 'bad' }, result.error]];
        else {
          const summary = summarise(result);
          yield [[result.name, 'ok', ...fields.map(([, cell]) => cell(result, summary))]];
        }
      }
    },
  };
}
