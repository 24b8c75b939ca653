import { easterRegressor } from '../calendar/easter.js';
import { leapYearRegressor, lengthOfPeriodRegressor } from '../calendar/leap-year.js';
import { tradingDayRegressors } from '../calendar/trading-days.js';
import { timelineIn } from '../pipeline/levels.js';
import { FACTORS } from '../regarima/arima.js';
import type { Adjustment, Coefficient } from '../result.js';
import type { Spec } from '../spec/schema.js';

export type CoefficientGroup = 'regression' | 'ar' | 'ma';

/** The place in a resolved spec where one coefficient can be fixed. */
export interface Slot {
  group: CoefficientGroup;
  /** Absent for a regressor that was left out as collinear. */
  coefficient: Coefficient | undefined;
  isFixed: boolean;
  fix(value: number): void;
}

/** Pairs a result's coefficients, outliers aside, with their places in its spec. */
export function slotsOf(result: Adjustment): Slot[] {
  const { arima, calendar, regressors } = result.spec;
  const { tradingDays, leapYear, easter, feasts } = calendar;
  const timeline = timelineIn(result);
  // A user may give a regressor any name, so the end of the list is read by position.
  const builtIn = [...(result.model?.coefficients ?? [])];
  const armaCount = FACTORS.reduce((count, factor) => count + (arima[factor]?.length ?? 0), 0);
  const positioned = builtIn.splice(builtIn.length - feasts.length - regressors.length - armaCount);
  const named = (wanted: string): Coefficient | undefined => builtIn.find(({ name }) => name === wanted);

  const slots: Slot[] = [];
  const add = (
    coefficient: Coefficient | undefined,
    fixed: number | null | undefined,
    fix: Slot['fix'],
  ): void => {
    slots.push({ group: 'regression', coefficient, isFixed: typeof fixed === 'number', fix });
  };
  const addTerm = (coefficient: Coefficient | undefined, term: { fixed?: number }): void =>
    add(coefficient, term.fixed, (value) => (term.fixed = value));

  if (arima.mean === true) add(named('Constant'), arima.fixedMean, (value) => (arima.fixedMean = value));
  if (tradingDays.type !== 'none') {
    const columns = tradingDayRegressors(
      timeline,
      { ...tradingDays, type: tradingDays.type },
      undefined,
      undefined,
    );
    columns.forEach(({ name }, i) =>
      add(
        named(name),
        tradingDays.fixed?.[i],
        (value) => ((tradingDays.fixed ??= columns.map(() => null))[i] = value),
      ),
    );
  }
  if (leapYear.type === 'regressor') addTerm(named(leapYearRegressor(timeline).name), leapYear);
  if (leapYear.type === 'length') addTerm(named(lengthOfPeriodRegressor(timeline).name), leapYear);
  if (easter.days.length > 0) addTerm(named(easterRegressor(timeline, easter.days[0]).name), easter);
  for (const term of [...feasts, ...regressors]) addTerm(positioned.shift(), term);
  for (const factor of FACTORS) {
    for (const term of arima[factor] ?? []) {
      const group = factor.endsWith('ar') ? 'ar' : 'ma';
      slots.push({
        group,
        coefficient: positioned.shift(),
        isFixed: term.fixed,
        fix: () => (term.fixed = true),
      });
    }
  }
  return slots;
}

/** A result's spec with some groups of coefficients, outliers aside, fixed at their estimates. */
export function withFrozen(result: Adjustment, groups: readonly CoefficientGroup[]): Spec {
  const spec = JSON.parse(JSON.stringify(result.spec)) as Spec;
  for (const slot of slotsOf({ ...result, spec })) {
    if (groups.includes(slot.group) && !slot.isFixed) slot.fix(slot.coefficient?.value ?? 0);
  }
  return spec;
}
