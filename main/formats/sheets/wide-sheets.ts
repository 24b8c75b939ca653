import { FREQUENCIES, type Frequency } from '../../../engine/time/frequency.js';
import { formatPeriod, type Period } from '../../../engine/time/period.js';
import {
  type Cell,
  type Column,
  headingWidth,
  numberStyle,
  PERIOD_COLUMN,
  periodCell,
  type StreamedSheet,
} from './sheet.js';

/** The figures of one column. */
export interface Track {
  heading: string;
  frequency: Frequency;
  first: Period;
  values: readonly (number | null)[];
  shaded?: boolean;
}

/** What must be known of a track before a sheet's first row is written. */
export interface Outline extends Column, Pick<Track, 'frequency' | 'first' | 'shaded'> {
  length: number;
}

/** A table with a row a period. `tracks` loads the figures that were outlined, in the same order. */
export interface WideTable {
  name: string;
  description: string;
  outlines: Outline[];
  tracks(): AsyncIterable<Track>;
}

/** A workbook's 16,384 columns, less that of the periods. */
const MOST_TRACKS = 16_383;

export function outlineOf({ heading, frequency, first, values, shaded }: Track, format?: string): Outline {
  const style = numberStyle(values);
  const width = Math.max(style.width, headingWidth(heading));
  return { heading, format: format ?? style.format, width, frequency, first, shaded, length: values.length };
}

/** One sheet, unless there are several frequencies or more tracks than a sheet has columns. */
export function wideSheets(table: WideTable, mixed: boolean, mostTracks = MOST_TRACKS): StreamedSheet[] {
  const sheets: StreamedSheet[] = [];
  for (const frequency of FREQUENCIES) {
    const places = table.outlines.flatMap((outline, place) => (outline.frequency === frequency ? place : []));
    const name = mixed ? `${table.name} ${frequency}` : table.name;
    for (let start = 0; start < places.length; start += mostTracks) {
      sheets.push(alignedSheet({ ...table, name }, places.slice(start, start + mostTracks), frequency));
    }
  }
  return sheets;
}

/** Each track beside its own periods. Its figures are in memory only while the sheet is written. */
function alignedSheet(table: WideTable, places: number[], frequency: Frequency): StreamedSheet {
  const outlines = places.map((place) => table.outlines[place]);
  const filled = outlines.filter(({ length }) => length > 0);
  const start = filled.reduce((earliest, { first }) => Math.min(earliest, first), Infinity);
  const end = filled.reduce((latest, { first, length }) => Math.max(latest, first + length), 0);
  return {
    name: table.name,
    description: table.description,
    columns: [PERIOD_COLUMN, ...outlines],
    frozenColumns: 1,
    filtered: false,
    isEmpty: filled.length === 0,
    async *blocks() {
      const figures = await gather(table, places);
      for (let period = start; period < end; period++) {
        let offset = 0;
        const row = outlines.map(({ first, length, shaded }): Cell => {
          const value = period >= first && period < first + length ? figures[offset + period - first] : NaN;
          offset += length;
          return Number.isNaN(value) ? null : shaded ? { value, tone: 'doubtful' } : value;
        });
        yield [[periodCell(formatPeriod(period, frequency), frequency), ...row]];
      }
    },
  };
}

/** The tracks at these places, end to end. */
async function gather(table: WideTable, places: number[]): Promise<Float64Array> {
  const figures = new Float64Array(places.reduce((sum, place) => sum + table.outlines[place].length, 0));
  let [place, taken, offset] = [0, 0, 0];
  for await (const { values } of table.tracks()) {
    if (place++ !== places[taken]) continue;
    for (let k = 0; k < values.length; k++) figures[offset++] = values[k] ?? NaN;
    if (++taken === places.length) break;
  }
  return figures;
}
