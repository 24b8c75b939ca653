import {
  type Cell,
  type Column,
  PERIOD_COLUMN,
  periodCell,
  type StreamedSheet,
} from '../../formats/sheets/sheet.js';
import type { Remarks } from '../../formats/sheets/tidy-sheet.js';
import type { Extract, Extracts } from './extract.js';
import type { ExportOptions } from './options.js';

/** The number format that the options call for, if any. */
export function figureFormat({ decimals, growth, difference }: ExportOptions): string | undefined {
  const shown = decimals ?? (growth && !difference ? 2 : undefined);
  if (shown === undefined) return undefined;
  return shown > 0 ? `#,##0.${'0'.repeat(shown)}` : '#,##0';
}

/** Where the raw value is missing, the components rest on an estimate of it. */
export function statusAt({ observed, raw }: Extract, place: number): 'observed' | 'estimated' | 'forecast' {
  return place >= observed ? 'forecast' : raw[place] === null ? 'estimated' : 'observed';
}

/** A row for each series and period, and a column for each measure. A failed series has one row. */
export function longSheet(extracts: Extracts, remarks: Remarks, forWorkbook: boolean): StreamedSheet {
  const { measures, options } = extracts;
  const format = figureFormat(options) ?? 'General';
  const columns: Column[] = [
    { heading: 'series', width: 36 },
    { heading: 'frequency', width: 14 },
    { ...PERIOD_COLUMN, heading: 'period' },
    { heading: 'status', width: 12 },
    ...measures.map(({ id }) => ({ heading: id, format, width: Math.max(15, id.length + 6) })),
    ...remarks.headings.map((heading) => ({ heading, width: 20 })),
  ];
  return {
    name: 'Figures',
    description: [
      'A row for each series and period',
      ...measures.map(({ id, description }) => `${id}: ${description}`),
    ].join('. '),
    columns,
    frozenColumns: 1,
    filtered: true,
    async *blocks() {
      for await (const extract of extracts) {
        if (extract.status === 'failed') {
          yield [
            [extract.name, null, null, 'failed', ...measures.map(() => null), ...remarks.of(extract).first],
          ];
          continue;
        }
        const { name, frequency } = extract.result;
        const { first, others } = remarks.of(extract.result);
        yield extract.periods.map((period, k): Cell[] => [
          name,
          frequency,
          forWorkbook ? periodCell(period, frequency) : period,
          k < extract.observed ? statusAt(extract, k) : { value: 'forecast', tone: 'doubtful' },
          ...extract.columns.map((values) => values?.[k]),
          ...(k === 0 ? first : others),
        ]);
      }
    },
  };
}
