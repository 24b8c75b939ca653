import type { Adjustment } from '../../../engine/result.js';

/** Something that a series may have a value of in each of its periods. */
export interface Quantity {
  name: string;
  description: string;
  of(adjustment: Adjustment): readonly (number | null)[] | undefined;
}

const component = (
  name: 'y' | 'sa' | 't' | 's' | 'cal' | 'i' | 'filled' | 'transitory' | 'removed',
  description: string,
): Quantity => ({ name, description, of: (adjustment) => adjustment[name] });

const standardError = (id: keyof NonNullable<Adjustment['se']>, subject: string): Quantity => ({
  name: `se_${id}`,
  description: `Standard error of ${subject}`,
  of: ({ se }) => se?.[id],
});

/** What every adjustment has. */
export const COMPONENTS = [
  component('y', 'The raw series'),
  component('sa', 'The seasonally and calendar adjusted series'),
  component('t', 'The trend'),
  component('s', 'The seasonal effect, without the calendar: a factor, or an amount in additive mode'),
  component('cal', 'The calendar effect: a factor, or an amount in additive mode'),
  component('i', 'The irregular: a factor, or an amount in additive mode'),
];

/** The further components and standard errors that only some adjustments have. */
export const OPTIONAL = [
  component('filled', 'The raw series with estimates in its gaps, for series that have gaps'),
  component('transitory', 'The part of the irregular that is not white noise'),
  component('removed', 'The effect of regressors that are taken out of the adjusted series'),
  {
    name: 'sa_unforced',
    description: 'The adjusted series before benchmarking, reconciliation or a limit on revisions',
    of: ({ saUnforced }: Adjustment) => saUnforced,
  },
  standardError('sa', 'the adjusted series'),
  standardError('t', 'the trend'),
  standardError('s', 'the seasonal effect'),
  standardError('saGrowth', "the adjusted series' growth on the period before"),
  standardError('tGrowth', "the trend's growth on the period before"),
];

/** An intermediate series. Its title may name a choice, such as a filter, that differs from series to series. */
export function detailQuantity(name: string, titles: Iterable<string>): Quantity {
  return {
    name,
    description: [...titles].join('; or: '),
    of: ({ details }) => details?.series.find(({ id }) => id === name)?.values,
  };
}
