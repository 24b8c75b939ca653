import type { Writable } from 'node:stream';
import type { Result } from '../../../engine/result.js';
import type { Results } from '../../formats/report.js';
import { sheetNamed, sheetsOf } from '../../formats/sheets/index.js';
import { refreshSheet } from '../../formats/sheets/list-sheets.js';
import type { Cell, StreamedSheet } from '../../formats/sheets/sheet.js';
import { summarySheet } from '../../formats/sheets/summary-sheet.js';
import { type Remarks, tidySheet } from '../../formats/sheets/tidy-sheet.js';
import { withUniqueHeadings } from '../../formats/sheets/unique-headings.js';
import { streamDescribedWorkbook } from '../../formats/workbook/index.js';
import { streamCsv } from '../../formats/write-csv.js';
import { streamJson } from '../../formats/write-json.js';
import { type Extract, Extracts } from './extract.js';
import { longSheet } from './long-layout.js';
import { type CheckedOptions, dialectOf } from './options.js';
import { type Origin, originFacts, originRemarks } from './origin.js';
import { sdmxSheet } from './sdmx-layout.js';
import { wideTable, wideWorkbook } from './wide-layout.js';

/** What is exported. */
export interface Source {
  results: Results;
  /** Known without loading the results. */
  series: Pick<Result, 'name' | 'status'>[];
  origin: Origin;
}

/** The same content in the three shapes that the formats take. Only one is ever made. */
interface Content {
  entries(): Results | AsyncIterable<object>;
  table(): Promise<StreamedSheet>;
  sheets(): Promise<StreamedSheet[]>;
}

const NO_REMARKS: Remarks = { headings: [], of: () => ({ first: [], others: [] }) };

/** Writes an export, ends the stream, and returns any warnings. */
export async function streamExport(
  source: Source,
  options: CheckedOptions,
  stream: Writable,
): Promise<string[]> {
  const { format } = options;
  const extracts = options.isTailored ? await Extracts.of(source.results, options) : undefined;
  const content = extracts ? chosenFigures(source, extracts, options) : wholeResults(source, options);
  const warnings = new Set<string>();
  const distinct = (sheet: StreamedSheet): StreamedSheet => {
    const renamed = withUniqueHeadings(sheet);
    renamed.columns.forEach(({ heading }, k) => {
      const wanted = sheet.columns[k].heading;
      if (heading !== wanted)
        warnings.add(`The column "${wanted}" is headed "${heading}", to tell it from another.`);
    });
    return renamed;
  };
  if (format === 'json') await streamJson(content.entries(), stream, source.origin);
  else if (format === 'xlsx' || format === 'ods') {
    const facts = [...originFacts(source.origin), ...choiceFacts(options)];
    await streamDescribedWorkbook(format, (await content.sheets()).map(distinct), facts, stream);
  } else await streamCsv(distinct(await content.table()), stream, dialectOf(options));
  return [...warnings, ...(extracts?.warnings ?? [])];
}

function wholeResults({ results, origin }: Source, { sheet }: CheckedOptions): Content {
  return {
    entries: () => results,
    table: () =>
      sheet === undefined ? tidySheet(results, originRemarks(origin)) : sheetNamed(sheet, results),
    sheets: () => sheetsOf(results),
  };
}

function chosenFigures(
  { results, series, origin }: Source,
  extracts: Extracts,
  { format, layout }: CheckedOptions,
): Content {
  return {
    async *entries() {
      for await (const extract of extracts)
        yield extract.status === 'ok' ? jsonEntry(extract, extracts) : extract;
    },
    async table() {
      if (format === 'sdmx-csv') return sdmxSheet(extracts, originRemarks(origin));
      return layout === 'wide' ? wideTable(extracts) : longSheet(extracts, originRemarks(origin), false);
    },
    async sheets() {
      const names = series.map(({ name }) => name);
      const someFailed = series.some(({ status }) => status === 'failed');
      const figures =
        layout === 'long' ? [longSheet(extracts, NO_REMARKS, true)] : await wideWorkbook(extracts);
      return [...figures, summarySheet(results, names, someFailed), refreshSheet(results, names)];
    },
  };
}

/** The fields of a result that still hold, with the chosen figures in place of its own. */
function jsonEntry({ result, periods, observed, columns }: Extract, { measures, options }: Extracts): object {
  const { name, status, frequency, mode, warnings, refresh } = result;
  const past: Record<string, unknown> = { periods: periods.slice(0, observed) };
  const forecast: Record<string, unknown> = { periods: periods.slice(observed) };
  measures.forEach(({ id, component }, k) => {
    past[id] = columns[k]?.slice(0, observed);
    if (component.forecastOf) forecast[id] = columns[k]?.slice(observed);
  });
  return {
    name,
    status,
    frequency,
    mode,
    ...past,
    ...(options.forecasts && { forecast }),
    warnings,
    refresh,
  };
}

function choiceFacts({ from, to, decimals, forecasts, series, groups }: CheckedOptions): Cell[][] {
  const facts = {
    'Chosen series': series?.join('; '),
    'Chosen groups': groups?.join('; '),
    From: from,
    To: to,
    Decimals: decimals?.toString(),
    Forecasts: forecasts ? 'Marked "forecast", and shaded' : undefined,
  };
  return Object.entries(facts).filter(([, text]) => text);
}
