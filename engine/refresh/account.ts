import { formatOrder } from '../regarima/arima.js';
import type { Adjustment, RefreshAccount } from '../result.js';
import { type CoefficientGroup, slotsOf } from './coefficients.js';
import {
  detectedOutliers,
  findOutlier,
  isObservable,
  outlierName,
  provisionalPeriods,
} from './kept-outliers.js';
import { calendarInWords, transformInWords } from './model-changes.js';
import { type ModelPolicy, type Plan, type PlanInput, RULES } from './plan.js';

export type Account = Pick<RefreshAccount, 'kept' | 'reestimated' | 'notes'>;

const GROUPS: [CoefficientGroup, string][] = [
  ['regression', 'regression coefficients'],
  ['ar', 'AR coefficients'],
  ['ma', 'MA coefficients'],
];

function decompositionOf({ spec }: Adjustment): string {
  return `${spec.method === 'x11' ? 'X-11' : 'SEATS'} decomposition`;
}

export function completeAccount(result: Adjustment): Account {
  const model = result.model ? ['model, as far as the spec leaves it open', 'coefficients'] : [];
  return { kept: [], reestimated: [...model, decompositionOf(result)], notes: [] };
}

/** What a policy that keeps part of the model did, naming only what this model has. */
export function modelAccount(policy: ModelPolicy, input: PlanInput, plan: Plan, result: Adjustment): Account {
  const { previous, data } = input;
  const { frozen, search } = RULES[policy];
  const model = result.model!;
  const kept = [`transform: ${transformInWords(model)}`, `calendar effects: ${calendarInWords(result.spec)}`];
  const reestimated: string[] = [];
  const identifies = plan.spec.arima.order === 'auto';
  (identifies ? reestimated : kept).push(`ARIMA orders: ${formatOrder(model.arima)}`);

  const { types, span, specified } = plan.spec.outliers;
  const carried = detectedOutliers(previous).filter((outlier) =>
    findOutlier(specified, outlier, data.timeline),
  );
  if (carried.length > 0)
    kept.push(
      `detected outliers: ${carried.map((outlier) => outlierName(outlier, data.timeline)).join(', ')}`,
    );
  if (types.length > 0)
    reestimated.push(search === 'last' ? `outliers from ${span!.from} to ${span!.to}` : 'outliers');

  const open = new Set(
    slotsOf(result)
      .filter(({ isFixed }) => !isFixed)
      .map(({ group }) => group),
  );
  if (result.spec.outliers.specified.some(({ fixed }) => fixed === undefined)) open.add('regression');
  for (const [group, words] of GROUPS) {
    if (open.has(group)) (frozen.includes(group) ? kept : reestimated).push(words);
  }
  if (plan.provisional.length > 0) reestimated.push(`provisional AOs: ${plan.provisional.join(', ')}`);
  return {
    kept,
    reestimated: [...reestimated, decompositionOf(result)],
    notes: notesOn(policy, input, result),
  };
}

function notesOn(
  policy: ModelPolicy,
  { previous, reference, data }: PlanInput,
  result: Adjustment,
): string[] {
  const { frozen, search } = RULES[policy];
  const { coefficients, outliers } = result.model!;
  const notes: string[] = [];
  const note = (items: string[], sentence: string): void => {
    if (items.length > 0) notes.push(`${sentence}: ${items.join(', ')}.`);
  };
  if (result.periods[0] !== previous.periods[0]) {
    notes.push(
      `The series starts in ${result.periods[0]}, and started in ${previous.periods[0]} in the previous run.`,
    );
  }
  if (search !== 'everywhere') {
    const lost = detectedOutliers(previous).filter((outlier) => !isObservable(outlier, data));
    note(
      lost.map((outlier) => outlierName(outlier, data.timeline)),
      'Outliers that the data no longer cover were dropped',
    );
  }
  if (policy !== 'current')
    note(provisionalPeriods(previous), 'The provisional AOs of the policy "current" were dropped');
  if (frozen.includes('regression')) {
    const terms = coefficients.filter(({ se }) => se !== null).map(({ name }) => name);
    const events = outliers.filter(({ se, provisional }) => se !== null && !provisional);
    note(
      [...terms, ...events.map((outlier) => outlierName(outlier, data.timeline))],
      'Coefficients with no earlier value to keep were estimated',
    );
  }
  const { tradingDays, leapYear, easter, feasts } = reference.calendar;
  const tested = [
    tradingDays.type !== 'none' && tradingDays,
    leapYear,
    easter.days.length > 0 && easter,
    ...feasts,
  ];
  if (tested.some((effect) => effect && effect.test)) {
    notes.push('The spec\'s calendar tests run again only under the policy "complete".');
  }
  return notes;
}
