import { InputError } from '../../../engine/errors.js';
import type { Adjustment, Failure } from '../../../engine/result.js';
import { PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { parsePeriod, type Period } from '../../../engine/time/period.js';
import { listSome, quote } from '../../formats/messages.js';
import { adjustmentsOf, type Results } from '../../formats/report.js';
import { changes, growthRate, rounded, type Values } from './arithmetic.js';
import { chooseComponents, type Component, isAdditiveEffect } from './components.js';
import type { ExportOptions } from './options.js';

/** A component as it is exported: in levels, or as growth. */
export interface Measure {
  component: Component;
  /** "sa", or "sa_growth_year": a name that says what the figures are. */
  id: string;
  description: string;
}

/** The chosen figures of one series. */
export interface Extract {
  status: 'ok';
  result: Adjustment;
  first: Period;
  periods: string[];
  /** How many of the periods come before the forecasts. */
  observed: number;
  /** The raw data of those periods. */
  raw: Values;
  /** For each measure, nothing if the series lacks it. One without forecasts ends before them. */
  columns: (Values | undefined)[];
}

/** The figures that the options choose, worked out anew in each loop over them. */
export class Extracts implements AsyncIterable<Extract | Failure> {
  /** "level", "growth_period", "difference_year" and so on. */
  readonly transformation: string;
  readonly measures: Measure[];
  readonly options: ExportOptions;
  readonly #results: Results;
  readonly #withoutRates = new Set<string>();

  private constructor(results: Results, options: ExportOptions, components: Component[]) {
    this.#results = results;
    this.options = options;
    const { growth, difference } = options;
    this.transformation = growth ? `${difference ? 'difference' : 'growth'}_${growth}` : 'level';
    const change = `${difference ? 'Difference from' : 'Growth in percent on'} the ${growth} before`;
    this.measures = components.map((component) => ({
      component,
      id: growth ? `${component.name}_${this.transformation}` : component.name,
      description: growth ? `${change}. ${component.description}` : component.description,
    }));
  }

  static async of(results: Results, options: ExportOptions): Promise<Extracts> {
    await checkSpan(results, options);
    return new Extracts(results, options, await chooseComponents(options, results));
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Extract | Failure> {
    for await (const result of this.#results) yield result.status === 'ok' ? this.#extract(result) : result;
  }

  /** Complete once the extracts have been read. */
  get warnings(): string[] {
    if (this.#withoutRates.size === 0) return [];
    return [
      `Series ${listSome([...this.#withoutRates].map(quote))}: some growth rates are left empty, because a base ` +
        'is zero, a value is negative, or the component is an additive effect. --difference gives changes instead.',
    ];
  }

  #extract(result: Adjustment): Extract {
    const { forecasts, decimals } = this.options;
    const { first, start, end } = spanOf(result, this.options);
    const columns = this.measures.map(({ component }) => {
      const own = component.of(result);
      if (!own) return undefined;
      const levels = forecasts ? own.concat(component.forecastOf?.(result) ?? []) : own;
      const values = this.#transformed(levels, start, end, component, result);
      return decimals === undefined ? values : values.map((value) => value && rounded(value, decimals));
    });
    const periods = result.periods.concat(result.forecast.periods).slice(start, end);
    const raw = result.y.slice(start, end);
    return { status: 'ok', result, first: first + start, periods, observed: raw.length, raw, columns };
  }

  /** The first rates reach back to before the span. */
  #transformed(levels: Values, start: number, end: number, component: Component, result: Adjustment): Values {
    const { growth, difference } = this.options;
    if (!growth) return levels.slice(start, end);
    const lag = growth === 'year' ? PERIODS_PER_YEAR[result.frequency] : 1;
    const reach = Math.min(lag, start);
    const hasRates = !isAdditiveEffect(component, result);
    return changes(levels.slice(start - reach, end), lag, (value, base) => {
      if (difference) return value - base;
      const rate = hasRates ? growthRate(value, base) : null;
      if (rate === null) this.#withoutRates.add(result.name);
      return rate;
    }).slice(reach);
  }
}

/** A series' first period, and the places in it where the export starts and ends. */
function spanOf(
  { frequency, periods, forecast }: Adjustment,
  { from, to, forecasts }: ExportOptions,
): { first: Period; start: number; end: number } {
  const first = parsePeriod(periods[0], frequency);
  const length = periods.length + (forecasts ? forecast.periods.length : 0);
  const start = from ? parsePeriod(from, frequency) - first : 0;
  const end = to ? parsePeriod(to, frequency, 'last') + 1 - first : length;
  if (from && to && start >= end) throw new InputError(`--from ${from} is after --to ${to}. Exchange them.`);
  const within = (place: number): number => Math.min(Math.max(place, 0), length);
  return { first, start: within(start), end: within(end) };
}

async function checkSpan(results: Results, options: ExportOptions): Promise<void> {
  let example: Adjustment | undefined;
  for await (const adjustment of adjustmentsOf(results)) {
    const { start, end } = spanOf(adjustment, options);
    if (start < end) return;
    example ??= adjustment;
  }
  if (!example) return;
  throw new InputError(
    `No series has figures in the chosen periods; ${quote(example.name)} runs from ${example.periods[0]} to ` +
      `${example.periods.at(-1)}. Change --from or --to.`,
  );
}
