// How far are first estimates revised once the rest of the series is known (Findley et al. 1998)?
import type { DetailSeries, Table } from '../methods/method.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { labelAt, positionOf } from '../time/timeline.js';
import type { HistoryOptions } from './options.js';
import { refusal, type Report, rootMeanSquare } from './outcome.js';
import { detailSeries, longestFilter, readjusted, sizesOf, yardstickFor } from './stability.js';
import type { Components, Subject } from './subject.js';

/** The years that X-13 lets pass before the first comparison. */
const START_BY_FILTER = { '3x1': 5, '3x3': 6, '3x5': 8, '3x9': 12, '3x15': 18, stable: 6 };
const START_WITHOUT_FILTER = 8;
/** Nor does it estimate a model on fewer periods than this, unless the series ends before. */
const LEAST_FOR_MODEL = 60;
/** A revision is marked as large above this multiple of their root mean square, as in JDemetra+. */
const LARGE = 2;

interface Estimate {
  id: string;
  name: string;
  component: 'sa' | 't' | 's';
  isChange?: true;
}

const ESTIMATES: Estimate[] = [
  { id: 'revisionAdjusted', name: 'Adjusted', component: 'sa' },
  { id: 'revisionAdjustedChange', name: 'Change of the adjusted', component: 'sa', isChange: true },
  { id: 'revisionTrend', name: 'Trend', component: 't' },
  { id: 'revisionTrendChange', name: 'Change of the trend', component: 't', isChange: true },
  { id: 'revisionSeasonal', name: 'Seasonal', component: 's' },
];

/** The last two values of each component, as known when the later one was new. Empty if it failed. */
type Vintage = Record<Estimate['component'], Float64Array>;

const NO_VINTAGE: Vintage = { sa: new Float64Array(), t: new Float64Array(), s: new Float64Array() };

function vintageOf({ sa, t, s }: Components): Vintage {
  return { sa: sa.slice(-2), t: t.slice(-2), s: s.slice(-2) };
}

function startOf(subject: Subject, { start, refit }: HistoryOptions): number {
  const { timeline, model } = subject;
  if (start !== undefined) return positionOf(timeline, start);
  const filter = longestFilter(subject);
  const usual =
    (filter ? START_BY_FILTER[filter] : START_WITHOUT_FILTER) * PERIODS_PER_YEAR[timeline.frequency];
  const waitsForModel = model && refit === 'all' && LEAST_FOR_MODEL < timeline.length - 1;
  return waitsForModel ? Math.max(usual, LEAST_FOR_MODEL) : usual;
}

interface Revisions extends Estimate {
  unit: string;
  series: DetailSeries;
}

function revisionsOf(
  subject: Subject,
  vintages: Vintage[],
  estimate: Estimate,
  additiveInPercent: boolean,
): Revisions {
  const { id, name, component, isChange } = estimate;
  const start = subject.timeline.length - 1 - vintages.length;
  const latest = subject.final[component].subarray(start - 1);
  const { unit, changeUnit, change } = yardstickFor(
    subject.mode !== 'additive' || (additiveInPercent && component !== 's'),
    [latest, ...vintages.map((vintage) => vintage[component])],
  );
  const values = vintages.map(({ [component]: [before, first] }, k) =>
    isChange ? change(latest[k], latest[k + 1]) - change(before, first) : change(first, latest[k + 1]),
  );
  const title = `Revision history, ${name.toLowerCase()}: from the first estimate to the latest`;
  return {
    ...estimate,
    unit: isChange ? changeUnit : unit,
    series: detailSeries(subject, { id, title }, start, values),
  };
}

function reportOn(subject: Subject, revisions: Revisions[]): Report {
  const table: Table = {
    id: 'revisions',
    title: 'Revision history: the sizes of revisions from the first estimate to the latest',
    columns: [
      'Estimate',
      'Unit',
      'Periods',
      'Mean',
      'Median',
      'Largest',
      'Largest in',
      'RMS',
      'Above twice RMS',
    ],
    rows: [],
  };
  const report: Report = {
    figures: {},
    series: revisions.map(({ series }) => series),
    tables: [table],
    warnings: [],
  };
  for (const { id, name, unit, series } of revisions) {
    const sizes = sizesOf(subject, series);
    if (!sizes) continue;
    const { all, mean, median, largest, largestAt } = sizes;
    const rms = rootMeanSquare(Float64Array.from(all));
    const large = all.filter((size) => size > LARGE * rms).length;
    report.figures[id] = mean;
    table.rows.push([name, unit, all.length, mean, median, largest, largestAt, rms, large]);
  }
  return report;
}

export function revisionHistory(subject: Subject, options: HistoryOptions): Report {
  const { timeline } = subject;
  const last = timeline.length - 1;
  const start = startOf(subject, options);
  if (start < 1 || start >= last) {
    return refusal(
      `No revision history: it would start in ${labelAt(timeline, start)}, and the series runs from ` +
        `${labelAt(timeline, 0)} to ${labelAt(timeline, last)}. Set diagnostics.history.start between them.`,
    );
  }
  const failures: string[] = [];
  const vintages = Array.from({ length: last - start }, (_, k): Vintage => {
    const part = readjusted(subject, { start: 0, end: start + k + 1 }, options.refit, 'history');
    if (typeof part !== 'string') return vintageOf(part);
    failures.push(part);
    return NO_VINTAGE;
  });
  if (failures.length === vintages.length) return refusal(`No revision history: ${failures.at(-1)}`);
  const report = reportOn(
    subject,
    ESTIMATES.map((estimate) => revisionsOf(subject, vintages, estimate, options.additive === 'percent')),
  );
  report.figures.historyStart = labelAt(timeline, start);
  const firsts = vintages.map(({ sa }) => sa[1]);
  const title = 'Revision history: the adjusted series as first estimated';
  report.series.unshift(detailSeries(subject, { id: 'firstAdjusted', title }, start, firsts));
  if (failures.length > 0) {
    report.warnings.push(`The revision history lacks ${failures.length} of its periods: ${failures[0]}`);
  }
  return report;
}
