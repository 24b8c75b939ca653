import { timelineIn } from '../pipeline/levels.js';
import { FACTORS } from '../regarima/arima.js';
import { allParameters, restartFrom } from '../regarima/estimate.js';
import type { ArimaOptions, SpecifiedOutlier, UserRegressor } from '../regarima/options.js';
import { type Observations, within } from '../regarima/sample.js';
import type { Adjustment } from '../result.js';
import type { PolicyId } from '../spec/policies.js';
import type { Spec } from '../spec/schema.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { rangeOf } from '../time/timeline.js';
import { type CoefficientGroup, withFrozen } from './coefficients.js';
import { arimaOf } from './forecast-update.js';
import { keptOutliers, periodsToSetAside, searchFrom } from './kept-outliers.js';
import { isSameValue, observationsIn, periodsBeyond } from './vintage.js';

/** The policies that keep part of a model. */
export type ModelPolicy = Exclude<PolicyId, 'complete' | 'projected' | 'controlled'>;

interface Rule {
  frozen: readonly CoefficientGroup[];
  search: 'nowhere' | 'last' | 'everywhere';
}

export const RULES: Record<ModelPolicy, Rule> = {
  current: { frozen: ['regression', 'ar', 'ma'], search: 'nowhere' },
  fixed: { frozen: ['regression', 'ar', 'ma'], search: 'nowhere' },
  fixedparameters: { frozen: ['ar', 'ma'], search: 'nowhere' },
  fixedarparameters: { frozen: ['ar'], search: 'nowhere' },
  parameters: { frozen: [], search: 'nowhere' },
  lastoutliers: { frozen: [], search: 'last' },
  outliers: { frozen: [], search: 'everywhere' },
  stochastic: { frozen: [], search: 'everywhere' },
};

/** What a refresh will run: JDemetra+'s estimation spec. */
export interface Plan {
  spec: Spec;
  /** The periods whose AOs in the spec are provisional. */
  provisional: string[];
}

export interface PlanInput {
  previous: Adjustment;
  reference: Spec;
  data: Observations;
  /** How many of the previous run's periods "lastoutliers" searches again; by default a year. */
  outlierWindow?: number;
}

/** Joins the previous result's choices with the analyst's spec, as a policy says. */
export function planRefresh(policy: ModelPolicy, input: PlanInput): Plan {
  const { previous, reference, data } = input;
  const { frozen, search } = RULES[policy];
  const point = withFrozen(previous, frozen);
  const repeats = search === 'nowhere' && hasSameSample(input);
  const spec: Spec = {
    ...reference,
    transform: point.transform,
    calendar: point.calendar,
    regressors: keptRegressors(point.regressors, reference.regressors),
    arima:
      policy === 'stochastic' ? reference.arima : repeats ? point.arima : restarted(point.arima, previous),
    outliers: outliersOf(RULES[policy], input),
    estimation: { ...reference.estimation, keepStart: repeats },
  };
  return withProvisional(
    spec,
    policy === 'current' ? periodsToSetAside(previous, spec.outliers.specified, data) : [],
  );
}

/** Gives each period an AO, which the model's span must reach for it to be estimated. */
export function withProvisional(spec: Spec, provisional: string[]): Plan {
  if (provisional.length === 0) return { spec, provisional };
  const added = provisional.map((period): SpecifiedOutlier => ({ type: 'AO', period }));
  return {
    provisional,
    spec: {
      ...spec,
      outliers: { ...spec.outliers, specified: [...spec.outliers.specified, ...added] },
      estimation: { ...spec.estimation, span: { from: spec.estimation.span?.from } },
    },
  };
}

function outliersOf(
  { frozen, search }: Rule,
  { previous, reference, data, outlierWindow }: PlanInput,
): Spec['outliers'] {
  if (search === 'everywhere') return reference.outliers;
  const { timeline } = data;
  const added = periodsBeyond(timeline, timelineIn(previous));
  const reopened = search === 'last' ? added + (outlierWindow ?? PERIODS_PER_YEAR[timeline.frequency]) : 0;
  const from = timeline.length - reopened;
  return {
    ...searchFrom(from, reference, timeline),
    specified: keptOutliers(previous, reference, data, from, frozen.includes('regression')),
  };
}

/** Tested regressors stay or go together. An untested one may have been all zeros so far, and gets its turn. */
function keptRegressors(chosen: UserRegressor[], given: UserRegressor[]): UserRegressor[] {
  const before = ({ name }: UserRegressor): UserRegressor | undefined =>
    chosen.find((other) => other.name === name);
  const passedTest = given.some((regressor) => regressor.test && before(regressor));
  return given
    .filter(({ test }) => !test || passedTest)
    .map((regressor) => ({ ...regressor, test: false, fixed: regressor.fixed ?? before(regressor)?.fixed }));
}

/** Whether the model would be estimated on the very values that it was estimated on before. */
function hasSameSample({ previous, reference, data }: PlanInput): boolean {
  const [old, now] = [observationsIn(previous), data].map(({ timeline, values }) =>
    within(rangeOf(timeline, reference.estimation.span), values),
  );
  return old.length === now.length && old.every((value, t) => isSameValue(value, now[t]));
}

/** The previous estimates as starting values, moved off any MA unit root that would hold them. */
function restarted(options: ArimaOptions, previous: Adjustment): ArimaOptions {
  const arima = arimaOf(previous);
  const free = allParameters(arima).filter(({ factor, index }) => !options[factor]![index].fixed);
  const start = restartFrom({ arima, free });
  const moved = { ...options };
  for (const factor of FACTORS)
    moved[factor] = options[factor]!.map(({ fixed }, i) => ({ value: start[factor][i], fixed }));
  return moved;
}
