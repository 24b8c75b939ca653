import type { Details, Figures } from '../methods/method.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { annualTotalsTest, definitionTest } from './coherence.js';
import type { TestId } from './criteria.js';
import { gradeOutcomes, type Outcomes, type Quality } from './grade.js';
import { revisionHistory } from './history.js';
import { leftoverTests } from './leftovers.js';
import { outOfSampleTests, residualShapeTests, residualTests } from './model-fit.js';
import type { DiagnosticsOptions } from './options.js';
import { cannotRun, type Outcome, type Report, rootMeanSquare } from './outcome.js';
import { differencedQsTest } from './seasonality.js';
import { unitRootsOf } from './signal.js';
import { slidingSpans } from './sliding-spans.js';
import { analyseSpectra } from './spectra.js';
import type { Subject } from './subject.js';

export interface Diagnosis {
  figures: Figures;
  quality: Quality;
  details: Details;
  warnings: string[];
}

/** Tests that a method runs itself. It reports each under the test's id, and the p-value with a P added. */
const METHOD_TESTS: TestId[][] = [
  ['q', 'qWithoutM2'],
  ['seatsSeasonalVariance', 'seatsIrregularVariance', 'seatsCrossCorrelation'],
];

function methodTests(figures: Figures): Outcomes {
  const numberAt = (key: string): number | null => (Number.isFinite(figures[key]) ? +figures[key] : null);
  const outcomeOf = (id: TestId): Outcome | undefined => {
    const [value, pValue] = [numberAt(id), numberAt(`${id}P`)];
    return value === null && pValue === null ? undefined : { value, pValue };
  };
  const unreported = cannotRun('The method could not compute it for this series.');
  const reported = METHOD_TESTS.filter((group) => group.some(outcomeOf)).flat();
  return Object.fromEntries(reported.map((id) => [id, outcomeOf(id) ?? unreported]));
}

/** X-13's own QS statistics: of the published series, not in logs, and 0 for one that does not vary. */
function publishedQs(subject: Subject): Record<string, Outcome> {
  const { y, sa } = subject.final;
  const period = PERIODS_PER_YEAR[subject.timeline.frequency];
  const qsOf = (values: Float64Array): Outcome => {
    const outcome = differencedQsTest({ values, size: rootMeanSquare(y) }, period, unitRootsOf(subject));
    return outcome.value === null ? { value: 0, pValue: 1 } : outcome;
  };
  return { qsOriginal: qsOf(y), qsAdjusted: qsOf(sa) };
}

/** A NaN is below no threshold, so it would be graded Good. */
function withoutOverflow(outcomes: Record<string, Outcome>): Record<string, Outcome> {
  const overflow = cannotRun('The statistic overflows. Rescale the series.');
  return Object.fromEntries(
    Object.entries(outcomes).map(([id, outcome]) => [
      id,
      Number.isFinite(outcome.value ?? 0) && Number.isFinite(outcome.pValue ?? 0) ? outcome : overflow,
    ]),
  );
}

function figuresOf(outcomes: Record<string, Outcome>): Figures {
  const figures: Figures = {};
  for (const [id, { value, pValue, verdict }] of Object.entries(outcomes)) {
    if (verdict !== undefined) figures[id] = verdict;
    else if (value !== null) {
      figures[id] = value;
      if (pValue !== null) figures[`${id}P`] = pValue;
    }
  }
  return figures;
}

/** Tests an adjustment, grades it, and adds the diagnostics that the options ask for. */
export function diagnose(subject: Subject, options: DiagnosticsOptions): Diagnosis {
  const spectra = options.spectra ? analyseSpectra(subject) : undefined;
  const outcomes = withoutOverflow({
    ...publishedQs(subject),
    definition: definitionTest(subject),
    annualTotals: annualTotalsTest(subject),
    ...residualTests(subject),
    ...(options.outOfSample && outOfSampleTests(subject)),
    ...leftoverTests(subject),
    ...spectra?.outcomes,
  });
  const ungraded = withoutOverflow({
    ...(options.scoreTests && residualShapeTests(subject)),
    ...(options.scoreTests && !options.outOfSample && outOfSampleTests(subject)),
  });
  const reports: Report[] = [
    spectra?.report,
    options.slidingSpans && slidingSpans(subject, options.slidingSpans),
    options.history && revisionHistory(subject, options.history),
  ].filter((report) => report !== undefined);
  return {
    figures: Object.assign(
      figuresOf(outcomes),
      figuresOf(ungraded),
      ...reports.map(({ figures }) => figures),
    ),
    quality: gradeOutcomes(
      { ...outcomes, ...methodTests(subject.methodFigures) },
      subject.model?.hasTradingDays ?? false,
    ),
    details: {
      series: reports.flatMap(({ series }) => series),
      tables: reports.flatMap(({ tables }) => tables),
    },
    warnings: reports.flatMap(({ warnings }) => warnings),
  };
}
