import type { Almanac } from '../calendar/almanac.js';
import { InputError } from '../errors.js';
import type { Adjustment } from '../result.js';
import type { Series } from '../time/series.js';
import { type Cause, CAUSES, causesBetween } from './causes.js';
import { Counterfactuals } from './counterfactuals.js';
import { describeModelChanges } from './model-changes.js';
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

const IN_WORDS: Record<Cause, string> = {
  revisedData: 'revised data',
  newObservations: 'new observations',
  parameters: 're-estimated parameters',
  model: 'the changed model or spec',
};

/** The figures of one adjustment over the common periods. */
type Stage = Record<'sa' | 't', number[]>;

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
  const [first, last] = [stageOf(old, periods), stageOf(now, periods)];
  const notes = periods.length === 0 ? ['The two results have no period in common.'] : [];
  const causes = periods.length === 0 ? [] : causesBetween(before, after);
  if (
    causes.length === 0 &&
    (['sa', 't'] as const).some((key) => first[key].some((value, t) => value !== last[key][t]))
  ) {
    const isProjected = [old, now].some(({ refresh }) => refresh?.factors);
    causes.push(isProjected ? 'revisedData' : 'model');
    notes.push(
      isProjected
        ? 'The stored factors had not taken in an earlier revision of the data.'
        : 'The data, the spec and the coefficients are the same, so the revision is rounding or comes from another version of Solstice.',
    );
  } else if (
    causes.includes('newObservations') &&
    (old.refresh?.factors || old.refresh?.applied === 'current')
  ) {
    notes.push('New observations include those that the earlier run had, but kept out of its factors.');
  }

  const counterfactuals = new Counterfactuals(before, after, almanac);
  const steps: Record<Cause, () => Adjustment> = {
    revisedData: () => counterfactuals.withRevisedData(),
    newObservations: () => counterfactuals.withNewObservations(),
    parameters: () => counterfactuals.withNewParameters(),
    model: () => now,
  };
  const stages = [first];
  let separated = true;
  for (const cause of CAUSES) {
    let stage = stages.at(-1)!;
    try {
      if (causes.includes(cause)) stage = cause === causes.at(-1) ? last : stageOf(steps[cause](), periods);
    } catch (error) {
      separated = false;
      const reason =
        error instanceof InputError ? error.message : `Solstice itself failed (${String(error)}).`;
      notes.push(
        `The part of ${IN_WORDS[cause]} is counted with ${IN_WORDS[causes[causes.indexOf(cause) + 1]]}, because the earlier model could not be run for it. ${reason}`,
      );
    }
    stages.push(stage);
  }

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

function stageOf(result: Adjustment, periods: string[]): Stage {
  const start = periods.length === 0 ? 0 : result.periods.indexOf(periods[0]);
  const end = start + periods.length;
  if (start < 0 || end > result.periods.length) throw new InputError('It does not cover the common periods.');
  return { sa: result.sa.slice(start, end), t: result.t.slice(start, end) };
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
