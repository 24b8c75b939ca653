import type { Almanac } from '../calendar/almanac.js';
import type { Series } from '../time/series.js';
import { type Cause, CAUSES } from './causes.js';
import { describeModelChanges } from './model-changes.js';
import { pathBetween } from './revision-path.js';
import { specChanges } from './spec-changes.js';
import type { Previous } from './vintage.js';

export { type Cause, CAUSES };

/** A value a common period. The causes, added in the order of `CAUSES`, give `revision` to the last bit. */
export type Breakdown<Value = number> = Record<'before' | 'after' | 'revision' | Cause, Value[]>;

export interface Explanation {
  /** The periods that both results cover. */
  periods: string[];
  sa: Breakdown;
  t: Breakdown;
  /** The growth of sa on the period before; null in the first period. */
  saGrowth: Breakdown<number | null>;
  /** Growth is a difference, in the series' units, if the adjusted series is not positive throughout. */
  growthUnit: 'percent' | 'difference';
  /** The causes that were at work. The parts of the others are zero. */
  causes: Cause[];
  /** False if a counterfactual failed, so that one part holds several causes; `notes` says which. */
  separated: boolean;
  /** What changed in the spec, the model and the filters, a sentence each. */
  modelChanges: string[];
  notes: string[];
}

/**
 * Splits a revision by going from the earlier result to the later one cause at a time. Each part is the
 * difference between two adjustments that differ in that cause alone.
 */
export function explainRevision(
  before: Previous & { series: Series },
  after: Previous & { series: Series },
  almanac?: Almanac,
): Explanation {
  const [old, now] = [before.result, after.result];
  const later = new Set(now.periods);
  const periods = old.periods.filter((period) => later.has(period));
  const { stages, causes, separated, notes } = pathBetween(before, after, periods, almanac);

  const growthUnit = stages.every(({ sa }) => sa.every((value) => value > 0)) ? 'percent' : 'difference';
  const growth = breakdown(
    stages.map(({ sa }) =>
      sa.slice(1).map((value, t) => (growthUnit === 'percent' ? 100 * (value / sa[t] - 1) : value - sa[t])),
    ),
  );
  const padded = Object.entries(growth).map(([key, values]) => [
    key,
    [null, ...values].slice(0, periods.length),
  ]);
  const edits = specChanges(before.reference, after.reference);
  return {
    periods,
    sa: breakdown(stages.map(({ sa }) => sa)),
    t: breakdown(stages.map(({ t }) => t)),
    saGrowth: Object.fromEntries(padded) as Explanation['saGrowth'],
    growthUnit,
    causes,
    separated,
    modelChanges: [
      ...(edits.length > 0 ? [`The spec was changed: ${edits.join(', ')}.`] : []),
      ...describeModelChanges(old, now),
    ],
    notes,
  };
}

/** From the earlier figures, and those after each cause in turn. */
function breakdown(stages: number[][]): Breakdown {
  const [revisedData, newObservations, parameters, model] = CAUSES.map((_, k) =>
    stages[k + 1].map((value, t) => value - stages[k][t]),
  );
  return {
    before: stages[0],
    after: stages[CAUSES.length],
    revision: revisedData.map((part, t) => part + newObservations[t] + parameters[t] + model[t]),
    revisedData,
    newObservations,
    parameters,
    model,
  };
}
