// Diagnostics of a finished result whose adjusted series no decomposition gave.
import { annualTotalsTest, definitionTest } from '../diagnostics/coherence.js';
import { CRITERIA } from '../diagnostics/criteria.js';
import { gradeOutcomes, type Outcomes, summaryOf } from '../diagnostics/grade.js';
import { leftoverTests } from '../diagnostics/leftovers.js';
import type { Subject } from '../diagnostics/subject.js';
import { OUTLIER_COMPONENTS, outlierValues } from '../regarima/outliers.js';
import type { Adjustment } from '../result.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { positionOf } from '../time/timeline.js';
import { timelineIn } from './levels.js';
import { without } from './reassemble.js';

/** Tests anew whether the components recombine, and the annual totals. */
export function withCoherenceTested(adjustment: Adjustment): Adjustment {
  const subject = subjectIn(adjustment);
  return withOutcomes(adjustment, {
    definition: definitionTest(subject),
    annualTotals: annualTotalsTest(subject),
  });
}

/**
 * Also tests anew for seasonality and trading days. The outliers of `modelled`, which covers at least the
 * same periods, are left out first, or one of them would hide whatever pattern remains.
 */
export function withLeftoversTested(adjustment: Adjustment, modelled: Adjustment = adjustment): Adjustment {
  const { model, spec } = modelled;
  const subject = subjectIn(adjustment);
  const { y, sa, t, s } = subject.final;
  const [inTrend, inIrregular] = (['trend', 'irregular'] as const).map((component) =>
    outlierEffect(modelled, component, adjustment),
  );
  const less = (x: Float64Array, effect: Float64Array): Float64Array =>
    x.map((value, k) => (model?.transform === 'log' ? value * Math.exp(-effect[k]) : value - effect[k]));
  const trend = less(t, inTrend);
  const adjusted = less(less(sa, inTrend), inIrregular);
  const i = without(adjustment.mode, adjusted, trend);
  const outcomes = leftoverTests({
    ...subject,
    linearised: { y, sa: adjusted, t: trend, s, i },
    model: model && ({ arima: { d: model.arima[1], D: model.arima[4] } } as Subject['model']),
  });
  return withOutcomes(withCoherenceTested(adjustment), outcomes, spec.calendar.tradingDays.type !== 'none');
}

/** As much of a subject as these tests read. */
function subjectIn(adjustment: Adjustment): Subject {
  const { mode, filled, removed } = adjustment;
  const [sa, t, s, cal, i] = (['sa', 't', 's', 'cal', 'i'] as const).map((key) =>
    Float64Array.from(adjustment[key]),
  );
  const y = Float64Array.from(filled ?? (adjustment.y as number[]));
  const final = { y, sa, t, s, cal, i, removed: removed && Float64Array.from(removed) };
  return { timeline: timelineIn(adjustment), mode, final } as Subject;
}

/** On the model's scale, over the periods of `over`. */
function outlierEffect(
  modelled: Adjustment,
  component: 'trend' | 'irregular',
  over: Adjustment,
): Float64Array {
  const timeline = timelineIn(over);
  const shapes = {
    periodsPerYear: PERIODS_PER_YEAR[timeline.frequency],
    tcRate: modelled.spec.outliers.tcRate!,
  };
  const effect = new Float64Array(timeline.length);
  for (const { type, period, end = period, value } of modelled.model?.outliers ?? []) {
    if (OUTLIER_COMPONENTS[type] !== component) continue;
    const outlier = { type, position: positionOf(timeline, period), end: positionOf(timeline, end) };
    outlierValues(outlier, timeline.length, shapes).forEach((x, k) => (effect[k] += value * x));
  }
  return effect;
}

function withOutcomes(adjustment: Adjustment, outcomes: Outcomes, hasTradingDays = false): Adjustment {
  const diagnostics = { ...adjustment.diagnostics };
  for (const [id, { value, pValue, verdict }] of Object.entries(outcomes)) {
    const figures = { [id]: verdict ?? value, [`${id}P`]: verdict === undefined ? pValue : null };
    for (const [key, figure] of Object.entries(figures)) {
      if (figure === null) delete diagnostics[key];
      else diagnostics[key] = figure;
    }
  }
  const graded = [...gradeOutcomes(outcomes, hasTradingDays).tests, ...adjustment.quality.tests];
  const tests = Object.keys(CRITERIA).flatMap((id) => graded.find((test) => test.id === id) ?? []);
  return {
    ...adjustment,
    diagnostics,
    quality: { grade: summaryOf(tests.map(({ grade }) => grade)), tests },
  };
}
