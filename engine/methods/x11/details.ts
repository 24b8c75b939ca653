// The tables of parts B to E under X-13's names. Factors are around 1, and weights run from 0 to 1.
import { sum } from '../../numerics/statistics.js';
import { yearOf } from '../../time/period.js';
import type { Timeline } from '../../time/timeline.js';
import type { Details, DetailSeries, MethodInput, Table } from '../method.js';
import type { Outcome } from './components.js';
import { completeYears, type Frame, within } from './frame.js';
import { movingSeasonality } from './moving-seasonality.js';
import type { FinalPass, FirstEstimates, Passes, PreliminaryPass } from './passes.js';
import type { Plan } from './plan.js';

type Entry = [number: number, title: string, values: Float64Array];

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** The values that stand in for extreme ones, and NaN elsewhere. */
function replacements(modified: Float64Array, original: Float64Array): Float64Array {
  return modified.map((value, t) => (value === original[t] ? NaN : value));
}

function firstTables(pass: FirstEstimates, isFirstPass: boolean): Entry[] {
  const ratios: Entry[] = isFirstPass
    ? [
        [3, 'Unmodified SI ratios', pass.roughSi],
        [4, 'Replacements for extreme SI ratios', replacements(pass.modifiedRoughSi, pass.roughSi)],
      ]
    : [[4, 'Modified SI ratios', pass.roughSi]];
  return [
    [1, isFirstPass ? 'Series without regression effects' : 'Series modified for extremes', pass.series],
    [2, 'Trend by the centred average over a year', pass.roughTrend],
    ...ratios,
    [5, 'Preliminary seasonal factors', pass.roughSeasonal],
    [6, 'Preliminary adjusted series', pass.roughAdjusted],
    [7, `Trend by the ${pass.trend.length}-term Henderson filter`, pass.trend.values],
  ];
}

function unmodifiedAndReplaced({ si, modifiedSi }: PreliminaryPass | FinalPass): Entry[] {
  return [
    [8, 'Unmodified SI ratios', si],
    [9, 'Replacements for extreme SI ratios', replacements(modifiedSi, si)],
  ];
}

function preliminaryTables(pass: PreliminaryPass, isFirstPass: boolean): Entry[] {
  const ratios: Entry[] = isFirstPass ? unmodifiedAndReplaced(pass) : [[9, 'Modified SI ratios', pass.si]];
  return [
    ...firstTables(pass, isFirstPass),
    ...ratios,
    [10, 'Seasonal factors', pass.seasonal],
    [11, 'Adjusted series', pass.adjusted],
    [13, 'Irregular', pass.irregular],
    [17, 'Weights of the irregular', pass.weights],
    [20, 'Corrections for extreme values', pass.extremes],
  ];
}

/** The rest of part D, and part E. Unlike the tables before them, these have their regression effects. */
function finalTables(outcome: Outcome): { d: Entry[]; e: Entry[]; totals: Float64Array[] } {
  const { algebra, original, effects, weights, modifiedOriginal } = outcome;
  const seasonal = algebra.combine(outcome.seasonal, effects.seasonal);
  const trend = algebra.combine(outcome.trend, effects.trend);
  const irregular = algebra.combine(outcome.irregular, effects.irregular);
  const adjusted = algebra.combine(trend, irregular);
  // X-13 divides the passing outliers out of E2 even where the trend stands in, and so never had them.
  const modifiedAdjusted = algebra.remove(
    adjusted.map((value, t) => (weights[t] > 0 ? value : trend[t])),
    effects.irregular,
  );
  const changes = (x: Float64Array): Float64Array =>
    x.map((value, t) => (t > 0 && outcome.isMeasured[t - 1] ? algebra.change(x[t - 1], value) : NaN));
  return {
    d: [
      [10, 'Final seasonal factors', seasonal],
      [11, 'Final adjusted series', adjusted],
      [12, 'Final trend', trend],
      [13, 'Final irregular', irregular],
      [16, 'Seasonal and calendar factors together', algebra.combine(seasonal, effects.calendar)],
      [18, 'Calendar factors', effects.calendar],
    ],
    e: [
      [1, 'Series modified for extremes of weight 0', modifiedOriginal],
      [2, 'Adjusted series modified for extremes of weight 0', modifiedAdjusted],
      [3, 'Irregular modified for extremes of weight 0', outcome.modifiedIrregular],
      [5, 'Changes in the series', changes(original)],
      [6, 'Changes in the adjusted series', changes(adjusted)],
      [7, 'Changes in the trend', changes(trend)],
      [8, 'Changes in the calendar-adjusted series', changes(algebra.remove(original, effects.calendar))],
      [
        11,
        'Robust adjusted series',
        modifiedAdjusted.map((value, t) => value + original[t] - modifiedOriginal[t]),
      ],
      [18, 'Series over adjusted series', original.map((value, t) => value / adjusted[t])],
    ],
    totals: [original, adjusted, modifiedOriginal, modifiedAdjusted],
  };
}

function movingSeasonalityTable(frame: Frame, { modifiedSi, filters }: FinalPass): Table {
  const { irregular, seasonal } = movingSeasonality(frame, modifiedSi, frame.observed.end);
  return {
    id: 'D9A',
    title: 'Mean yearly change of the irregular and of the seasonal',
    columns: ['Period', 'I', 'S', 'I/S', 'Filter'],
    rows: filters.map((filter, season) => [
      season + 1,
      ...[irregular[season], seasonal[season], irregular[season] / seasonal[season]].map(orNull),
      filter,
    ]),
  };
}

/** `series` holds the original, D11, E1 and E2. */
function annualTotalsTable(
  timeline: Timeline,
  frame: Frame,
  outcome: Outcome,
  series: Float64Array[],
): Table {
  const { period, observed } = frame;
  const { start, end } = completeYears(frame, observed);
  const compare = (raw: number, adjusted: number): number | null =>
    orNull(outcome.algebra.neutral ? raw / adjusted : raw - adjusted);
  const rows: Table['rows'] = [];
  for (let first = start; first < end; first += period) {
    const totals = series.map((x) =>
      sum(x.subarray(first - observed.start, first - observed.start + period)),
    );
    const year = yearOf(timeline.first + first, timeline.frequency);
    rows.push([year, compare(totals[0], totals[1]), compare(totals[2], totals[3])]);
  }
  return {
    id: 'E4',
    title: 'Annual totals of the series against those of the adjusted series',
    columns: ['Year', 'Unmodified', 'Modified'],
    rows,
  };
}

export function detailsOf(
  input: MethodInput,
  { frame }: Plan,
  { b, c, d }: Passes,
  outcome: Outcome,
): Details {
  const observed = (entries: Entry[]): Entry[] =>
    entries.map(([number, title, values]) => [number, title, within(values, frame.observed)]);
  const part = (letter: string, entries: Entry[]): DetailSeries[] =>
    entries.map(([number, title, values]) => ({
      id: letter + number,
      title,
      values: Array.from(values, orNull),
    }));
  const final = finalTables(outcome);
  return {
    series: [
      ...part('B', observed(preliminaryTables({ ...b, series: input.linearised }, true))),
      ...part('C', observed(preliminaryTables(c, false))),
      ...part('D', [...observed([...firstTables(d, false), ...unmodifiedAndReplaced(d)]), ...final.d]),
      ...part('E', final.e),
    ],
    tables: [
      movingSeasonalityTable(frame, d),
      annualTotalsTable(input.timeline, frame, outcome, final.totals),
    ],
  };
}
