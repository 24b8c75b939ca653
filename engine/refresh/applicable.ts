import { median } from '../numerics/statistics.js';
import { timelineIn } from '../pipeline/levels.js';
import { isConstant } from '../pipeline/validate.js';
import type { Observations } from '../regarima/sample.js';
import type { Adjustment } from '../result.js';
import { POLICIES, type PolicyId } from '../spec/policies.js';
import type { Spec } from '../spec/schema.js';
import { labelAt } from '../time/timeline.js';
import { revisedRegressors } from './regressor-values.js';
import { leastPolicyFor, specChangeInWords, specChanges } from './spec-changes.js';
import { lastLabel, observationsIn, periodsBeyond, type Previous, valuesOver } from './vintage.js';

/** Why a policy that keeps more than `least` cannot be applied. */
export interface Obstacle {
  least: PolicyId;
  reason: string;
}

/** Data whose typical value has moved by more than this factor are taken to be in a new unit. */
const NEW_UNIT = 1.1;
/** Innovations below this share of the values are rounding error. */
const ROUNDING = 1e-11;

function usesStoredFactors(policy: PolicyId): boolean {
  return policy === 'projected' || policy === 'controlled';
}

/** Whether a policy keeps more of the previous run than another does. */
export function keepsMore(policy: PolicyId, other: PolicyId): boolean {
  const freedom = (wanted: PolicyId): number =>
    usesStoredFactors(wanted) ? -1 : POLICIES.findIndex(({ id }) => id === wanted);
  return freedom(policy) < freedom(other);
}

/** What stands between a policy and these data under this spec. */
export function obstaclesTo(
  policy: PolicyId,
  previous: Previous,
  reference: Spec,
  data: Observations,
): Obstacle[] {
  const { result } = previous;
  const obstacles: Obstacle[] = [];
  const changes = specChanges(previous.reference, reference);
  if (changes.length > 0) {
    const least = changes
      .map(leastPolicyFor)
      .reduce((a, b) => (keepsMore(a, b) ? b : a), usesStoredFactors(policy) ? 'parameters' : 'current');
    obstacles.push({ least, reason: specChangeInWords(previous.reference, reference)! });
  }
  const misfit = misfitOf(result, data);
  if (misfit) return [...obstacles, { least: 'complete', reason: misfit }];

  const reasons = usesStoredFactors(policy)
    ? [newUnit(result, data), lackOfFactors(result, data)]
    : [
        result.model?.transform === 'none' && hasEffects(result) ? newUnit(result, data) : undefined,
        rescaledRegressor(result, reference, data),
      ];
  const least = usesStoredFactors(policy) ? 'parameters' : 'fixedparameters';
  return [...obstacles, ...reasons.flatMap((reason): Obstacle[] => (reason ? [{ least, reason }] : []))];
}

/** Why nothing of the previous result can serve for these data. */
function misfitOf(previous: Adjustment, data: Observations): string | undefined {
  const { timeline, values } = data;
  const old = observationsIn(previous);
  if (timeline.frequency !== previous.frequency) {
    return `The series is ${timeline.frequency}, but was ${previous.frequency} in the previous run`;
  }
  if (periodsBeyond(timeline, old.timeline) < 0) {
    return `The series ends in ${lastLabel(timeline)}, but ran to ${lastLabel(old.timeline)} in the previous run`;
  }
  if (timeline.first >= old.timeline.first + old.timeline.length) {
    return 'The series has no period in common with the previous run';
  }
  if (isConstant(old)) return 'The series was constant in the previous run, which therefore has no model';
  if (isConstant(data)) return 'The series is now constant';
  if (fitsExactly(previous))
    return 'The previous model fitted without error, so its choices were never tested';

  const needsPositive =
    previous.model?.transform === 'log' || ['multiplicative', 'log-additive'].includes(previous.mode);
  const fault = values.findIndex((value) =>
    needsPositive ? value <= 0 : previous.mode === 'pseudo-additive' && value < 0,
  );
  if (fault < 0) return undefined;
  return `The value of ${labelAt(timeline, fault)} is ${values[fault]}, which the previous run's ${previous.model?.transform === 'log' ? 'logs' : `${previous.mode} mode`} cannot take`;
}

function fitsExactly({ model, sa }: Adjustment): boolean {
  if (!model) return false;
  const size = model.transform === 'log' ? 1 : sa.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return Math.sqrt(model.variance) <= ROUNDING * size;
}

function hasEffects({ model, spec }: Adjustment): boolean {
  const [p, , q, P, , Q] = model!.arima;
  return spec.outliers.specified.length > 0 || model!.coefficients.length > p + q + P + Q;
}

function isSameUnit(ratio: number): boolean {
  return ratio < NEW_UNIT && ratio > 1 / NEW_UNIT;
}

/** A coefficient is in the unit of its regressor. Values for periods that were then to come do not count. */
function rescaledRegressor(
  previous: Adjustment,
  reference: Spec,
  { origin }: Observations,
): string | undefined {
  const rescaled = revisedRegressors(previous, reference, origin).find(({ old, now }) => {
    const ratios = now
      .slice(0, now.length - previous.forecast.periods.length)
      .map((value, t) => value / old[t])
      .filter(Number.isFinite);
    return ratios.length > 0 && !isSameUnit(median(ratios));
  });
  return (
    rescaled && `The values of regressor "${rescaled.name}" are on another scale than in the previous run`
  );
}

/** Stored trends and effects in levels are in the unit of the old data. */
function newUnit(previous: Adjustment, data: Observations): string | undefined {
  const old = observationsIn(previous);
  const ratios = valuesOver(old.timeline, data)
    .map((value, t) => value / old.values[t])
    .filter(Number.isFinite);
  const ratio = ratios.length > 0 ? median(ratios) : 1;
  if (isSameUnit(ratio)) return undefined;
  return `The data are about ${Number(ratio.toPrecision(3))} times those of the previous run, as after a change of unit or base`;
}

function lackOfFactors(previous: Adjustment, { timeline }: Observations): string | undefined {
  const old = timelineIn(previous);
  if (timeline.first < old.first) {
    return `The series starts in ${labelAt(timeline, 0)}, but the stored factors in ${previous.periods[0]}`;
  }
  const { periods } = previous.forecast;
  if (periodsBeyond(timeline, old) <= periods.length) return undefined;
  return `The stored factors ran out in ${periods.at(-1) ?? lastLabel(old)}, and the series runs to ${lastLabel(timeline)}`;
}
