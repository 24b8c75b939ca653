import type { CalendarOptions, FeastOptions } from '../calendar/options.js';
import { gradeOutcomes, summaryOf } from '../diagnostics/grade.js';
import { timelineIn } from '../pipeline/levels.js';
import { FACTORS } from '../regarima/arima.js';
import type { Adjustment, Coefficient, Outlier } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { slotsOf } from './coefficients.js';
import { findOutlier } from './kept-outliers.js';
import { differingPaths } from './spec-changes.js';

const FROZEN = { frozen: true } as const;
const PROVISIONAL = { provisional: true } as const;

/**
 * A policy works by fixing coefficients and specifying outliers. This undoes that in the result, so that
 * only what the analyst fixed or specified is called so, and the next policy is free to change the rest.
 */
export function thaw(result: Adjustment, reference: Spec, provisional: string[]): Adjustment {
  const { model } = result;
  if (!model) return result;
  const timeline = timelineIn(result);
  const outliers = model.outliers.map((outlier): Outlier => {
    const given = findOutlier(reference.outliers.specified, outlier, timeline);
    return {
      ...outlier,
      specified: given !== undefined,
      ...(outlier.se === null && given?.fixed === undefined && FROZEN),
      ...(outlier.type === 'AO' && provisional.includes(outlier.period) && PROVISIONAL),
    };
  });
  const spec = thawedSpec(result.spec, reference, outliers);
  const slots = slotsOf({ ...result, spec });
  const coefficients = model.coefficients.map((coefficient): Coefficient => {
    const { fixed, ...rest } = coefficient;
    const isFrozen = fixed && !slots.some((slot) => slot.coefficient === coefficient && slot.isFixed);
    return isFrozen ? { ...rest, ...FROZEN } : coefficient;
  });
  const thawed = { ...result, model: { ...model, coefficients, outliers }, spec };
  return provisional.length > 0 ? regraded(thawed, spec.outliers.specified.length) : thawed;
}

/** Provisional AOs are no fault of the series, so they do not count in its share of outliers. */
function regraded(result: Adjustment, outlierCount: number): Adjustment {
  const outlierShare = outlierCount / result.periods.length;
  const [share] = gradeOutcomes({ outlierShare: { value: outlierShare, pValue: null } }, false).tests;
  const tests = result.quality.tests.map((test) => (test.id === share.id ? share : test));
  return {
    ...result,
    diagnostics: { ...result.diagnostics, outlierShare },
    quality: { grade: summaryOf(tests.map(({ grade }) => grade)), tests },
  };
}

function thawedSpec(spec: Spec, reference: Spec, outliers: Outlier[]): Spec {
  const arima = { ...spec.arima, fixedMean: reference.arima.fixedMean };
  for (const factor of FACTORS) {
    arima[factor] = arima[factor]?.map(({ value }, i) => ({
      value,
      fixed: reference.arima[factor]?.[i]?.fixed ?? false,
    }));
  }
  const specified = outliers
    .filter(({ provisional }) => !provisional)
    .map(({ type, period, end, value, se, frozen }) => ({
      type,
      period,
      end,
      fixed: se === null && !frozen ? value : undefined,
    }));
  const thawed: Spec = {
    ...spec,
    arima,
    calendar: thawedCalendar(spec.calendar, reference.calendar),
    outliers: { ...spec.outliers, specified },
    regressors: spec.regressors.map((regressor) => ({
      ...regressor,
      fixed: reference.regressors.find(({ name }) => name === regressor.name)?.fixed,
    })),
    estimation: { ...spec.estimation, span: reference.estimation.span },
  };
  return JSON.parse(JSON.stringify(thawed)) as Spec;
}

function thawedCalendar(calendar: CalendarOptions, given: CalendarOptions): CalendarOptions {
  const { tradingDays, leapYear, easter, feasts } = calendar;
  const isSame = (a: FeastOptions, b: FeastOptions): boolean =>
    differingPaths(a, b).every((key) => key === 'test' || key === 'fixed');
  // A coefficient that is free in the result was not fixed by anyone.
  const own = <Term extends { fixed?: unknown }>(term: Term, source: Term | undefined): Term =>
    term.fixed === undefined ? term : { ...term, fixed: source?.fixed };
  return {
    ...calendar,
    tradingDays: own(tradingDays, given.tradingDays),
    leapYear: own(leapYear, given.leapYear),
    easter: own(easter, given.easter),
    feasts: feasts.map((feast) =>
      own(
        feast,
        given.feasts.find((other) => isSame(feast, other)),
      ),
    ),
  };
}
