import type { Adjustment } from '../../../engine/result.js';
import { FREQUENCIES, type Frequency } from '../../../engine/time/frequency.js';
import { formatPeriod, parsePeriod } from '../../../engine/time/period.js';
import { COMPONENTS, detailQuantities, optionalQuantities, type Quantity } from './quantities.js';
import { headingWidth, numberStyle, PERIOD_COLUMN, periodCell, type Sheet } from './sheet.js';

/** Excel's 16,384 columns, less that of the periods. */
const MOST_SERIES = 16_383;

export function componentSheets(adjustments: Adjustment[]): Sheet[] {
  return [...COMPONENTS, ...optionalQuantities(adjustments)].flatMap((one) => sheetsOf(one, adjustments));
}

export function detailSeriesSheets(adjustments: Adjustment[]): Sheet[] {
  return detailQuantities(adjustments).flatMap((one) => sheetsOf(one, adjustments));
}

/** One sheet, unless the batch mixes frequencies or has more series than a sheet has columns. */
function sheetsOf(quantity: Quantity, adjustments: Adjustment[]): Sheet[] {
  const mixed = adjustments.some(({ frequency }) => frequency !== adjustments[0].frequency);
  return FREQUENCIES.flatMap((frequency) => {
    const members = adjustments.filter((one) => one.frequency === frequency && quantity.of(one));
    const name = mixed ? `${quantity.name} ${frequency}` : quantity.name;
    return Array.from({ length: Math.ceil(members.length / MOST_SERIES) }, (_, page) =>
      alignedSheet(
        { ...quantity, name },
        members.slice(page * MOST_SERIES, (page + 1) * MOST_SERIES),
        frequency,
      ),
    );
  });
}

/** A row a period and a column a series, each series beside its own periods. */
function alignedSheet(
  { name, description, of }: Quantity,
  members: Adjustment[],
  frequency: Frequency,
): Sheet {
  const spans = members.map((one) => ({ first: parsePeriod(one.periods[0], frequency), values: of(one)! }));
  const start = Math.min(...spans.map(({ first }) => first));
  const end = Math.max(...spans.map(({ first, values }) => first + values.length));
  const columns = members.map(({ name: heading }, k) => {
    const { format, width } = numberStyle(spans[k].values);
    return { heading, format, width: Math.max(width, headingWidth(heading)) };
  });
  return {
    name,
    description,
    columns: [PERIOD_COLUMN, ...columns],
    frozenColumns: 1,
    filtered: false,
    *rows() {
      for (let period = start; period < end; period++) {
        const row = spans.map(({ first, values }) => (period < first ? null : values[period - first]));
        yield [periodCell(formatPeriod(period, frequency), frequency), ...row];
      }
    },
  };
}
