import { InputError } from '../../errors.js';
import { PERIODS_PER_YEAR } from '../../time/frequency.js';
import { seasonOf } from '../../time/period.js';
import type { MethodInput, Mode } from '../method.js';
import { FACTORS, TERMS } from './algebra.js';
import type { Frame } from './frame.js';
import type { X11Options } from './options.js';
import { type SeasonalFilter, YEARS_FOR_3X15 } from './seasonal-filters.js';

const FEWEST_YEARS = 3;
/** The I/C ratio needs one change inside the ends of a 5-term trend, and the tests a few values more. */
const FEWEST_VALUES = 8;

/** The options, checked against the series and spelt out for each step. Filters go month by month. */
export interface Plan {
  frame: Frame;
  mode: Mode;
  /** For tables 4 and 5 of every pass. */
  firstFilters: SeasonalFilter[];
  /** For tables 9 and 10 of passes B and C. */
  secondFilters: SeasonalFilter[];
  /** For table D10. */
  finalFilters: (SeasonalFilter | 'msr')[];
  /** Whether D10's filters are the choice of the moving seasonality ratio, or a record of it. */
  followsMsr: boolean;
  /** For tables B7, C7, D7 and D12; undefined leaves the length to the I/C ratio. */
  henderson: (number | undefined)[];
  /** Whether the analyst fixed one length for all four. */
  hasOneHenderson: boolean;
  trendIcRatio: number | undefined;
  extremes: Pick<X11Options, 'sigmaLimits' | 'calendarSigma' | 'excludeForecasts'>;
}

function byMonth<Filter>(filters: Filter | Filter[], period: number, key: string): Filter[] {
  if (!Array.isArray(filters)) return new Array<Filter>(period).fill(filters);
  if (filters.length === period) return filters;
  throw new InputError(
    `x11.${key} lists ${filters.length} filters, but the series has ${period} periods a year. ` +
      `Give one filter, or ${period}.`,
  );
}

function checkLengths({ period, observed, whole }: Frame, henderson: Plan['henderson']): void {
  const fewest = Math.max(FEWEST_YEARS * period, FEWEST_VALUES);
  const count = observed.end - observed.start;
  if (count < fewest) {
    throw new InputError(`X-11 needs ${fewest} values, and the series has ${count}. Supply a longer series.`);
  }
  const longest = Math.max(...henderson.map((length) => length ?? 0));
  if (longest > whole.end) {
    throw new InputError(
      `The ${longest}-term Henderson filter is longer than the series (${whole.end} values with its forecasts). ` +
        'Choose a shorter x11.henderson, or "auto".',
    );
  }
}

function checkCalendarSigma({ calendarSigma }: X11Options, period: number): void {
  const stray = Array.isArray(calendarSigma) ? calendarSigma.find((season) => season > period) : undefined;
  if (stray === undefined) return;
  throw new InputError(
    `x11.calendarSigma names period ${stray}, but the series has ${period} a year. List periods from 1 to ${period}.`,
  );
}

export function planOf({ timeline, observed }: MethodInput, options: X11Options, mode: Mode): Plan {
  const period = PERIODS_PER_YEAR[timeline.frequency];
  if (period < 2) throw new InputError('An annual series has no seasons. Leave it unadjusted.');
  const algebra = mode === 'additive' || mode === 'log-additive' ? TERMS : FACTORS;
  const frame: Frame = {
    period,
    firstSeason: seasonOf(timeline.first, timeline.frequency),
    whole: { start: 0, end: timeline.length },
    observed,
    algebra,
    irregularOf: (si, seasonal) =>
      mode === 'pseudo-additive'
        ? si.map((ratio, t) => ratio - seasonal[t] + 1)
        : algebra.remove(si, seasonal),
  };

  const final = byMonth(options.seasonalFilter, period, 'seasonalFilter');
  const preliminary = byMonth(
    options.preliminarySeasonalFilter ?? final,
    period,
    'preliminarySeasonalFilter',
  );
  const calendarYears = Math.ceil((frame.firstSeason + timeline.length) / period);
  const usable = <Filter>(filter: Filter): Filter | 'stable' =>
    filter === '3x15' && calendarYears < YEARS_FOR_3X15 ? 'stable' : filter;
  const orDefault = (standard: SeasonalFilter): SeasonalFilter[] =>
    preliminary.map((filter) => (filter === 'msr' || filter === 'x11default' ? standard : usable(filter)));

  // X-13 never consults the ratio when the first month has the 3×1 filter.
  const ignoresMsr = final[0] === '3x1';

  const last = options.henderson === 'auto' ? undefined : options.henderson;
  const henderson = [...(options.preliminaryHenderson ?? [last, last, last]), last];
  checkLengths(frame, henderson);
  checkCalendarSigma(options, period);

  return {
    frame,
    mode,
    firstFilters: orDefault('3x3'),
    secondFilters: orDefault('3x5'),
    finalFilters: final.map((filter) =>
      filter === 'x11default' || (filter === 'msr' && ignoresMsr) ? '3x5' : usable(filter),
    ),
    followsMsr: final.includes('msr') || options.preliminarySeasonalFilter !== undefined,
    henderson,
    hasOneHenderson: last !== undefined && !options.preliminaryHenderson,
    trendIcRatio: options.trendIcRatio,
    extremes: options,
  };
}
