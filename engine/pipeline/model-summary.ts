import { formatOrder, type ArimaOrder, FACTORS, orderOf } from '../regarima/arima.js';
import type { ChosenModel } from '../regarima/choose-model.js';
import type { Fit } from '../regarima/modeller.js';
import { compareOutliers } from '../regarima/user-terms.js';
import type { Coefficient, ModelSummary, Outlier } from '../result.js';
import { labelAt } from '../time/timeline.js';

const FIXED = { fixed: true } as const;

export function summariseModel(chosen: ChosenModel, decomposed: ArimaOrder | undefined): ModelSummary {
  const { modeller, fit } = chosen;
  const regression = fit.effects
    .filter(({ regressor }) => regressor.kind !== 'missing' && !regressor.outlier)
    .map(({ regressor, value, se }) => ({ name: regressor.name, value, se, ...(se === null && FIXED) }));
  return {
    transform: modeller.transform,
    arima: orderOf(fit.arima),
    logLikelihood: fit.logLikelihood,
    aicc: fit.aicc,
    bic: fit.bic,
    variance: fit.variance,
    coefficients: [...regression, ...armaCoefficients(fit)],
    outliers: outliersOf(chosen),
    ...(decomposed && { decomposedModel: formatOrder(decomposed) }),
  };
}

function armaCoefficients({ arima, free, armaErrors }: Fit): Coefficient[] {
  return FACTORS.flatMap((factor) =>
    arima[factor].map((value, index) => {
      const se = armaErrors[free.findIndex((other) => other.factor === factor && other.index === index)];
      const isSeasonal = factor.startsWith('s');
      const lag = (index + 1) * (isSeasonal ? arima.period : 1);
      const side = factor.endsWith('ar') ? 'AR' : 'MA';
      const sharesLag = isSeasonal && lag <= arima[side === 'AR' ? 'ar' : 'ma'].length;
      const name = `${sharesLag ? 'Seasonal ' : ''}${side} lag ${lag}`;
      return { name, value, se: Number.isFinite(se) ? se : null, ...(se === undefined && FIXED) };
    }),
  );
}

function outliersOf({ modeller, fit }: ChosenModel): Outlier[] {
  const label = (position: number): string => labelAt(modeller.sample.timeline, position);
  return fit.effects
    .flatMap(({ regressor: { outlier, kind }, value, se }) => (outlier ? [{ outlier, kind, value, se }] : []))
    .sort((a, b) => compareOutliers(a.outlier, b.outlier))
    .map(({ outlier: { type, position, end }, kind, value, se }) => ({
      type,
      period: label(position),
      ...(end !== undefined && { end: label(end) }),
      value,
      se,
      specified: kind === 'specified',
    }));
}
