import type { Adjustment } from '../../../engine/result.js';
import { parsePeriod } from '../../../engine/time/period.js';
import { adjustmentsOf, type Results } from '../report.js';
import type { Quantity } from './quantities.js';
import type { StreamedSheet } from './sheet.js';
import { type Outline, type Track, wideSheets } from './wide-sheets.js';

/** A quantity that some of the series have, and the column of each of them. */
export interface Present extends Quantity {
  outlines: Outline[];
}

export function trackOf(adjustment: Adjustment, values: Track['values']): Track {
  const { name, frequency, periods } = adjustment;
  return { heading: name, frequency, first: parsePeriod(periods[0], frequency), values };
}

/** A sheet for each quantity, with a column a series. */
export function seriesSheets(results: Results, quantities: Present[], mixed: boolean): StreamedSheet[] {
  return quantities.flatMap((quantity) => {
    async function* tracks(): AsyncGenerator<Track> {
      for await (const adjustment of adjustmentsOf(results)) {
        const values = quantity.of(adjustment);
        if (values) yield trackOf(adjustment, values);
      }
    }
    return wideSheets({ ...quantity, tracks }, mixed);
  });
}
