import { timelineIn } from '../pipeline/levels.js';
import { observationsOf } from '../pipeline/validate.js';
import type { Adjustment } from '../result.js';
import { labelAt } from '../time/timeline.js';
import { revisedData, type Vintage } from './counterfactuals.js';
import { outlierName, provisionalPeriods } from './kept-outliers.js';
import { describeModelChanges } from './model-changes.js';
import { factorsEstimatedTo } from './projected.js';
import { revisedRegressors } from './regressor-values.js';
import { differingPaths, specChanges } from './spec-changes.js';
import { isSameValue, lastLabel, observationsIn } from './vintage.js';

/** In the order in which they are applied, and in which their parts are summed. */
export const CAUSES = ['revisedData', 'newObservations', 'parameters', 'model'] as const;
export type Cause = (typeof CAUSES)[number];

/** The causes that can have moved a figure between two results of one frequency. */
export function causesBetween(before: Vintage, after: Vintage): Cause[] {
  const [old, now] = [before.result, after.result];
  const revised = revisedData(before, after).values;
  const isRevised = observationsIn(old).values.some((value, t) => !isSameValue(value, revised[t]));
  if (now.refresh?.factors && hasSameFactors(old, now)) return isRevised ? ['revisedData'] : [];

  const hasNewSpec = specChanges(before.reference, after.reference).length > 0;
  const hasNewModel =
    hasNewSpec || describeModelChanges(withoutSeatsModel(old), withoutSeatsModel(now)).length > 0;
  const present = {
    revisedData: isRevised || revisedRegressors(old, after.reference, after.series.start).length > 0,
    newObservations: hasOtherPeriods(before, after),
  };
  // On the same data, estimates move only with the model, unless a policy had held them back.
  const couldMove =
    present.revisedData || present.newObservations || !hasNewModel || (!hasNewSpec && wasHeldBack(old));
  const all = { ...present, parameters: couldMove && hasOtherEstimates(old, now), model: hasNewModel };
  return CAUSES.filter((cause) => all[cause]);
}

/** SEATS' replacement of a model cannot be held fixed, so it goes with whichever cause brings it about. */
function withoutSeatsModel(result: Adjustment): Adjustment {
  return { ...result, model: result.model && { ...result.model, decomposedModel: undefined } };
}

function hasSameFactors(old: Adjustment, now: Adjustment): boolean {
  const offset = timelineIn(now).first - timelineIn(old).first;
  return (['s', 'cal', 't'] as const).every((key) => {
    const stored = [...old[key], ...old.forecast[key]];
    return now[key].every((value, t) => (stored[t + offset] ?? value) === value);
  });
}

/** Whether the factors rest on other periods. A change of "span" in the spec does not count. */
function hasOtherPeriods(before: Vintage, after: Vintage): boolean {
  const [old, now] = [before.result, after.result];
  if (differingPaths(provisionalPeriods(old), provisionalPeriods(now)).length > 0) return true;
  try {
    const { timeline } = observationsOf(after.series, before.reference);
    const last = now.refresh?.factors?.estimatedTo ?? lastLabel(timeline);
    return labelAt(timeline, 0) !== old.periods[0] || last !== factorsEstimatedTo(old);
  } catch {
    return true;
  }
}

function wasHeldBack({ model }: Adjustment): boolean {
  return [...(model?.coefficients ?? []), ...(model?.outliers ?? [])].some(({ frozen }) => frozen);
}

function hasOtherEstimates(old: Adjustment, now: Adjustment): boolean {
  if (!old.model) return false;
  const [earlier, later] = [old, now].map(estimatesOf);
  const shared = [...earlier].filter(([name]) => later.has(name));
  return shared.length === 0 ? earlier.size > 0 : shared.some(([name, value]) => later.get(name) !== value);
}

/** By name, without what the analyst fixed. */
function estimatesOf(result: Adjustment): Map<string, number> {
  const timeline = timelineIn(result);
  const coefficients = result.model?.coefficients.filter(({ fixed }) => !fixed) ?? [];
  const outliers =
    result.model?.outliers.filter(({ se, frozen, provisional }) => !provisional && (se !== null || frozen)) ??
    [];
  return new Map([
    ...coefficients.map(({ name, value }) => [name, value] as const),
    ...outliers.map((outlier) => [outlierName(outlier, timeline), outlier.value] as const),
  ]);
}
