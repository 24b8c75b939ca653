import { InputError } from '../errors.js';
import { type Series, timelineOf } from '../time/series.js';
import { labelAt, sliceTimeline } from '../time/timeline.js';
import { WeightedSum } from './weighted-sum.js';

export interface RawTotal extends Omit<Series, 'name'> {
  values: Float64Array;
  /** Where it is shorter than its parts, or has gaps. */
  notes: string[];
}

/** The weighted sum of raw series over the span that they share. A period that any part lacks is missing. */
export function rawTotal(parts: Iterable<{ series: Series; weight: number }>): RawTotal {
  const total = new WeightedSum();
  for (const { series, weight } of parts) {
    const values = Float64Array.from(series.values, (value) => value ?? NaN);
    const start = values.findIndex((value) => !Number.isNaN(value));
    if (start < 0) throw new InputError(`Its part "${series.name}" has no values. Leave it out.`);
    const end = values.findLastIndex((value) => !Number.isNaN(value)) + 1;
    total.add(series.name, weight, sliceTimeline(timelineOf(series), { start, end }), [
      values.subarray(start),
    ]);
  }
  const timeline = total.timeline!;
  const [values] = total.columns;
  const notes = total.spanNotes();
  if (values.some((value) => Math.abs(value) === Infinity)) {
    throw new InputError('Its values are too large to compute with. Use smaller weights.');
  }
  const gaps = values.filter(Number.isNaN).length;
  if (gaps > 0) {
    const first = labelAt(timeline, values.findIndex(Number.isNaN));
    notes.push(
      gaps === 1
        ? `It has no value in ${first}, where a part has none.`
        : `It has no value in ${gaps} periods in which a part has none, the first being ${first}.`,
    );
  }
  return { frequency: timeline.frequency, start: labelAt(timeline, 0), values, notes };
}
