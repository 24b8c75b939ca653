import type { Adjustment } from '../../../engine/result.js';
import { FREQUENCIES, type Frequency } from '../../../engine/time/frequency.js';
import { formatPeriod, parsePeriod } from '../../../engine/time/period.js';
import { numberStyle, PERIOD_COLUMN, periodCell, type Sheet } from './sheet.js';

type Values = readonly (number | null)[];

/** Something that a series may have a value of in each of its periods. */
interface Quantity {
  name: string;
  description: string;
  of(adjustment: Adjustment): Values | undefined;
}

/** Excel's 16,384 columns, less that of the periods. */
const MOST_SERIES = 16_383;

const component = (
  name: 'y' | 'sa' | 't' | 's' | 'cal' | 'i' | 'filled' | 'transitory' | 'removed',
  description: string,
): Quantity => ({
  name,
  description,
  of: (adjustment) => adjustment[name],
});

const standardError = (id: keyof NonNullable<Adjustment['se']>, subject: string): Quantity => ({
  name: `se ${id}`,
  description: `Standard error of ${subject}`,
  of: ({ se }) => se?.[id],
});

const COMPONENTS = [
  component('y', 'The raw series'),
  component('sa', 'The seasonally and calendar adjusted series'),
  component('t', 'The trend'),
  component('s', 'The seasonal effect, without the calendar: a factor, or an amount in additive mode'),
  component('cal', 'The calendar effect: a factor, or an amount in additive mode'),
  component('i', 'The irregular: a factor, or an amount in additive mode'),
  component('filled', 'The raw series with estimates in its gaps, for series that have gaps'),
  component('transitory', 'The part of the irregular that is not white noise'),
  component('removed', 'The effect of regressors that are taken out of the adjusted series'),
  standardError('sa', 'the adjusted series'),
  standardError('t', 'the trend'),
  standardError('s', 'the seasonal effect'),
  standardError('saGrowth', "the adjusted series' growth on the period before"),
  standardError('tGrowth', "the trend's growth on the period before"),
];

export function componentSheets(adjustments: Adjustment[]): Sheet[] {
  return COMPONENTS.flatMap((quantity) => sheetsOf(quantity, adjustments));
}

export function detailSeriesSheets(adjustments: Adjustment[]): Sheet[] {
  const titles = new Map(
    adjustments.flatMap(({ details }) => details?.series.map(({ id, title }) => [id, title] as const) ?? []),
  );
  return [...titles].flatMap(([name, description]) => {
    const of: Quantity['of'] = ({ details }) => details?.series.find(({ id }) => id === name)?.values;
    return sheetsOf({ name, description, of }, adjustments);
  });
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
    return { heading, format, width: Math.max(width, Math.min(heading.length + 2, 20)) };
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
