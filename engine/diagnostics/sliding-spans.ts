// Do overlapping spans of the series give the same adjustment (Findley, Monsell, Shulman and Pugh 1990)?
import type { DetailSeries, Table } from '../methods/method.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { labelAt, type Range } from '../time/timeline.js';
import { spanVerdict } from './grade.js';
import type { SlidingSpansOptions } from './options.js';
import { refusal, type Report } from './outcome.js';
import { layOutSpans } from './span-layout.js';
import { detailSeries, readjusted, sizesOf, type Yardstick, yardstickFor } from './stability.js';
import type { Components, Subject } from './subject.js';

interface Span extends Range {
  components: Components;
}

interface Estimate {
  id: string;
  name: string;
  component: 's' | 'cal' | 'sa';
  /** The lag of the change, if it is a change that is compared. */
  lag?: number;
  threshold: number;
}

interface Comparison extends Estimate {
  unit: Yardstick['unit' | 'changeUnit'];
  gaps: DetailSeries;
}

function estimatesOf({ timeline, final }: Subject, options: SlidingSpansOptions): Estimate[] {
  const { seasonal, calendar, change } = options.thresholds;
  const year = PERIODS_PER_YEAR[timeline.frequency];
  const calendarMoves = options.refit !== 'nothing' && final.cal.some((value) => value !== final.cal[0]);
  const estimates: Estimate[] = [
    { id: 'spansSeasonal', name: 'Seasonal', component: 's', threshold: seasonal },
    { id: 'spansCalendar', name: 'Calendar', component: 'cal', threshold: calendar },
    { id: 'spansAdjusted', name: 'Adjusted', component: 'sa', threshold: seasonal },
    { id: 'spansChange', name: 'Change on the period', component: 'sa', lag: 1, threshold: change },
    { id: 'spansYearChange', name: 'Change on the year', component: 'sa', lag: year, threshold: change },
  ];
  return estimates.filter(({ component }) => component !== 'cal' || calendarMoves);
}

/** For each period that two spans or more cover, the gap between their lowest and highest estimates. */
function compare(
  subject: Subject,
  spans: Span[],
  estimate: Estimate,
  additiveInPercent: boolean,
): Comparison {
  const { id, name, component, lag } = estimate;
  const { unit, changeUnit, change } = yardstickFor(
    subject.mode !== 'additive' || (additiveInPercent && component === 'sa'),
    spans.map(({ components }) => components[component]),
  );
  const gaps = subject.final.y.map((_, t) => {
    const values = spans
      .filter(({ start, end }) => t - (lag ?? 0) >= start && t < end)
      .map(({ start, components: { [component]: x } }) =>
        lag ? change(x[t - start - lag], x[t - start]) : x[t - start],
      );
    if (values.length < 2) return NaN;
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    return lag ? highest - lowest : change(lowest, highest);
  });
  const gapUnit = lag ? changeUnit : unit;
  const title = `Sliding spans, ${name.toLowerCase()}: the largest gap between spans`;
  return { ...estimate, unit: gapUnit, gaps: detailSeries(subject, { id, title }, 0, gaps) };
}

function summarise(subject: Subject, comparisons: Comparison[], report: Report): Table {
  const rows: Table['rows'] = [];
  for (const { id, name, unit, threshold, gaps } of comparisons) {
    const sizes = sizesOf(subject, gaps);
    if (!sizes) continue;
    const { all, mean, median, largest, largestAt } = sizes;
    report.figures[`${id}MeanGap`] = mean;
    // The thresholds are percentages, which say nothing of a gap in the series' own units.
    let flags: Table['rows'][number] = [null, null, null, null];
    if (unit !== 'units') {
      const flagged = all.filter((gap) => gap > threshold).length;
      const percent = (100 * flagged) / all.length;
      report.figures[`${id}Flagged`] = percent;
      flags = [threshold, flagged, percent, spanVerdict(id, percent)];
    }
    rows.push([name, unit, all.length, mean, median, largest, largestAt, ...flags]);
  }
  return {
    id: 'slidingSpans',
    title: 'Sliding spans: gaps between the estimates of overlapping spans',
    columns: [
      ...['Estimate', 'Unit', 'Periods', 'Mean gap', 'Median gap', 'Largest gap', 'Largest in'],
      ...['Threshold', 'Flagged', 'Percent flagged', 'Verdict'],
    ],
    rows,
  };
}

function spanTable({ timeline }: Subject, spans: Span[]): Table {
  const from = spans[0].start;
  const valuesAt = (t: number, component: 's' | 'sa'): (number | null)[] =>
    spans.map(({ start, components }) => components[component][t - start] ?? null);
  const headings = (name: string): string[] => spans.map((_, k) => `${name} ${k + 1}`);
  return {
    id: 'spanEstimates',
    title: 'Sliding spans: the seasonal component and the adjusted series of each span',
    columns: ['Period', ...headings('Seasonal'), ...headings('Adjusted')],
    rows: Array.from({ length: timeline.length - from }, (_, k) => [
      labelAt(timeline, from + k),
      ...valuesAt(from + k, 's'),
      ...valuesAt(from + k, 'sa'),
    ]),
  };
}

export function slidingSpans(subject: Subject, options: SlidingSpansOptions): Report {
  const ranges = layOutSpans(subject, options);
  if (typeof ranges === 'string') return refusal(`No sliding spans: ${ranges}`);
  const spans: Span[] = [];
  for (const range of ranges) {
    const components = readjusted(subject, range, options.refit, 'span');
    if (typeof components === 'string') return refusal(`No sliding spans: ${components}`);
    spans.push({ ...range, components });
  }
  const comparisons = estimatesOf(subject, options).map((estimate) =>
    compare(subject, spans, estimate, options.additive === 'percent'),
  );
  const report: Report = {
    figures: { spanCount: spans.length, spanLength: spans[0].end - spans[0].start },
    series: comparisons.map(({ gaps }) => gaps),
    tables: [],
    warnings: [],
  };
  report.tables.push(summarise(subject, comparisons, report), spanTable(subject, spans));
  return report;
}
