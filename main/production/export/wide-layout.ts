import { InputError } from '../../../engine/errors.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import { PERIOD_COLUMN, type StreamedSheet } from '../../formats/sheets/sheet.js';
import { type Outline, outlineOf, type Track, wideSheets } from '../../formats/sheets/wide-sheets.js';
import type { Extract, Extracts } from './extract.js';
import { figureFormat } from './long-layout.js';

/** A sheet for each measure and frequency, with a column a series. */
export async function wideWorkbook(extracts: Extracts): Promise<StreamedSheet[]> {
  const selectors = extracts.measures.map(
    (_, k) => (extract: Extract) => tracksOf(extract, k, extract.result.name),
  );
  const { outlines, frequencies } = await survey(extracts, selectors);
  return extracts.measures.flatMap(({ id, description }, k) =>
    wideSheets(
      { name: id, description, outlines: outlines[k], tracks: () => allTracks(extracts, selectors[k]) },
      frequencies.length > 1,
    ),
  );
}

/** One table with a column for each series and measure, and an empty one for each series that failed. */
export async function wideTable(extracts: Extracts): Promise<StreamedSheet> {
  const { measures, options } = extracts;
  const isPlain = measures.length === 1 && !options.growth;
  const select: Selector = (extract) =>
    measures.flatMap(({ id }, k) => tracksOf(extract, k, extract.result.name + (isPlain ? '' : `.${id}`)));
  const { outlines, frequencies, failed } = await survey(extracts, [select]);
  if (frequencies.length > 1) {
    throw new InputError(
      `A wide CSV file has one column of periods, and these series are ${frequencies.join(' and ')}. ` +
        'Choose series of one frequency, use --layout long, or write a workbook.',
    );
  }
  const table = {
    name: 'Figures',
    description: '',
    outlines: outlines[0],
    tracks: () => allTracks(extracts, select),
  };
  const sheet = wideSheets(table, false, Infinity).at(0);
  return {
    ...table,
    columns: [
      ...(sheet?.columns ?? [PERIOD_COLUMN]),
      ...failed.map((name) => ({ heading: `${name} (failed)`, width: 13 })),
    ],
    frozenColumns: 1,
    filtered: false,
    async *blocks() {
      if (sheet) yield* sheet.blocks();
    },
  };
}

type Selector = (extract: Extract) => Track[];

/** Series end in different periods, so only a column of their own can tell forecasts from observations. */
function tracksOf({ result, first, observed, columns }: Extract, measure: number, heading: string): Track[] {
  const values = columns[measure];
  if (!values) return [];
  const { frequency } = result;
  const past = { heading, frequency, first, values: values.slice(0, observed) };
  if (values.length <= observed) return [past];
  const ahead = { first: first + observed, values: values.slice(observed), shaded: true };
  return [past, { heading: `${heading} (forecast)`, frequency, ...ahead }];
}

async function* allTracks(extracts: Extracts, select: Selector): AsyncGenerator<Track> {
  for await (const extract of extracts) if (extract.status === 'ok') yield* select(extract);
}

async function survey(
  extracts: Extracts,
  selectors: Selector[],
): Promise<{ outlines: Outline[][]; frequencies: Frequency[]; failed: string[] }> {
  const format = figureFormat(extracts.options);
  const outlines = selectors.map((): Outline[] => []);
  const frequencies = new Set<Frequency>();
  const failed: string[] = [];
  for await (const extract of extracts) {
    if (extract.status === 'failed') {
      failed.push(extract.name);
      continue;
    }
    frequencies.add(extract.result.frequency);
    selectors.forEach((select, k) =>
      outlines[k].push(...select(extract).map((track) => outlineOf(track, format))),
    );
  }
  return { outlines, frequencies: [...frequencies], failed };
}
