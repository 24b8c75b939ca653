import type { CalendarOptions } from '../calendar/options.js';
import { labelAt } from '../time/timeline.js';
import { FACTORS, orderOf } from './arima.js';
import type { ChosenModel } from './choose-model.js';
import type { RegressorKind } from './design.js';
import type { Effect } from './modeller.js';
import type { ArimaOptions, PretreatmentOptions, SpecifiedOutlier } from './options.js';
import { compareOutliers } from './user-terms.js';

/** Which coefficients stay free. Those that the analyst fixed stay fixed. */
export type Free = 'nothing' | 'regression' | 'all';

/** The options that give this model with no test or search left. ARMA estimates become starting values. */
export function resolvePretreatment(chosen: ChosenModel, horizon: number, free: Free): PretreatmentOptions {
  const { modeller, fit } = chosen;
  const { options, sample } = modeller;
  const held = (effect?: Effect): number | undefined =>
    free === 'nothing' ? effect?.value : effect?.regressor.fixed;
  const ofKind = (kind: RegressorKind): Effect[] =>
    fit.effects.filter(({ regressor }) => regressor.kind === kind);
  const from = (source: unknown): Effect | undefined =>
    fit.effects.find(({ regressor }) => regressor.source === source);
  const kept = <Source>(sources: readonly Source[]): Source[] =>
    sources.filter(from).map((source) => ({ ...source, test: false, fixed: held(from(source)) }));

  const specified = [...ofKind('specified'), ...ofKind('detected')]
    .sort((a, b) => compareOutliers(a.regressor.outlier!, b.regressor.outlier!))
    .map((effect): SpecifiedOutlier => {
      const { type, position, end } = effect.regressor.outlier!;
      const label = (t: number): string => labelAt(sample.timeline, t);
      return {
        type,
        period: label(position),
        end: end === undefined ? end : label(end),
        fixed: held(effect),
      };
    });

  const dayCoefficients = modeller.design
    .regressors(fit.terms, fit.arima, modeller.transform)
    .filter(({ kind }) => kind === 'tradingDays')
    .map((column) => held(fit.effects.find(({ regressor }) => regressor === column)) ?? null);
  const calendar: CalendarOptions = {
    ...options.calendar,
    tradingDays: {
      ...options.calendar.tradingDays,
      type: fit.terms.tradingDays,
      test: false,
      alternatives: [],
      fixed: dayCoefficients.some((value) => value !== null) ? dayCoefficients : undefined,
    },
    leapYear: {
      type: modeller.design.leapYearType(fit.terms, modeller.transform),
      test: false,
      fixed: held(ofKind('leapYear')[0]),
    },
    easter: {
      days: fit.terms.easter ? [fit.terms.easter] : [],
      test: false,
      fixed: held(ofKind('easter')[0]),
    },
    feasts: kept(fit.terms.feasts),
  };

  return {
    transform: modeller.transform,
    arima: { ...resolveArima(chosen, free), fixedMean: held(ofKind('mean')[0]) },
    calendar,
    outliers: { types: [], tcRate: sample.shapes.tcRate, specified },
    regressors: kept(fit.terms.user).map((user) => ({ ...user, start: user.start ?? sample.origin })),
    estimation: { ...options.estimation, keepStart: true },
    forecast: { ...options.forecast, horizon },
  };
}

function resolveArima({ modeller, fit }: ChosenModel, free: Free): ArimaOptions {
  const given = modeller.options.arima;
  const resolved: ArimaOptions = { ...given, order: orderOf(fit.arima), mean: fit.terms.mean };
  for (const factor of FACTORS) {
    resolved[factor] = fit.arima[factor].map((value, i) => ({
      value,
      fixed: free !== 'all' || (given[factor]?.[i]?.fixed ?? false),
    }));
  }
  return resolved;
}
