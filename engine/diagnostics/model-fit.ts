// Does the ARIMA model describe the series?
import { InputError } from '../errors.js';
import { chiSquareTail, tTwoSided } from '../numerics/distributions.js';
import { centred, dot, ljungBox, mean } from '../numerics/statistics.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import type { Outcomes } from './grade.js';
import { doornikHansenTest, skewnessTest } from './normality.js';
import {
  cannotRun,
  isNegligible,
  NO_MODEL,
  NO_VARIATION,
  type Outcome,
  rootMeanSquare,
  TOO_SHORT,
} from './outcome.js';
import { periodogramPeakTest, seasonalFrequencies, tradingDayFrequency } from './periodogram.js';
import { fTest } from './seasonality.js';
import type { Signal } from './signal.js';
import type { DiagnosedModel, Subject } from './subject.js';

const HELD_OUT_YEARS = 1.5;

export function residualSignal({ linearised }: Subject, { transform, residuals }: DiagnosedModel): Signal {
  return { values: residuals, size: transform === 'log' ? 1 : rootMeanSquare(linearised.y) };
}

/** Two years of lags for a monthly series, and four for the others, as far as the residuals reach. */
export function ljungBoxTest(residuals: Float64Array, period: number, armaParameters: number): Outcome {
  const lags = Math.min(period === 12 ? 24 : 4 * period, residuals.length - 1);
  if (lags <= armaParameters) return TOO_SHORT;
  const value = ljungBox(residuals, lags);
  return { value, pValue: chiSquareTail(value, lags - armaParameters), note: `Lags 1 to ${lags}.` };
}

interface ResidualTesting {
  period: number;
  /** Centred. */
  residuals: Float64Array;
  /** Runs a test if there are residuals to test. */
  run(test: (model: DiagnosedModel) => Outcome): Outcome;
}

function residualTesting(subject: Subject): ResidualTesting {
  const { model, timeline } = subject;
  const period = PERIODS_PER_YEAR[timeline.frequency];
  const residuals = centred(model?.residuals ?? []);
  const run = (test: (model: DiagnosedModel) => Outcome): Outcome => {
    if (!model) return NO_MODEL;
    if (residuals.length <= period) return TOO_SHORT;
    return isNegligible(residuals, residualSignal(subject, model).size) ? NO_VARIATION : test(model);
  };
  return { period, residuals, run };
}

/** Is the residuals' variance steady, and are they symmetric? */
export function residualShapeTests(subject: Subject): Record<'homoskedasticity' | 'skewness', Outcome> {
  const { period, residuals, run } = residualTesting(subject);
  const spread = rootMeanSquare(residuals);
  const squares = residuals.map((residual) => (residual / spread) ** 2);
  return {
    // Estimating the ARMA coefficients costs the squares no degree of freedom (McLeod and Li 1983).
    homoskedasticity: run(() => ljungBoxTest(squares, period, 0)),
    skewness: run(() => skewnessTest(residuals)),
  };
}

export function residualTests(subject: Subject): Outcomes {
  const { model, timeline } = subject;
  const { period, residuals, run } = residualTesting(subject);
  return {
    normality: run(() => doornikHansenTest(residuals)),
    independence: run(({ armaParameters }) => ljungBoxTest(residuals, period, armaParameters)),
    residualSeasonalPeak: run(() => periodogramPeakTest(residuals, seasonalFrequencies(period))),
    residualTradingDayPeak:
      timeline.frequency === 'quarterly'
        ? cannotRun('Trading days leave no clear peak in a quarterly series.')
        : run(() => periodogramPeakTest(residuals, [tradingDayFrequency(period)])),
    outlierShare: model ? { value: model.outlierCount / timeline.length, pValue: null } : NO_MODEL,
  };
}

/** Are the last one-step forecast errors centred on zero, and no larger than those the model was fitted on? */
export function outOfSampleTests(subject: Subject): Outcomes {
  const both = (outcome: Outcome): Outcomes => ({ outOfSampleMean: outcome, outOfSampleMse: outcome });
  const { model } = subject;
  if (!model) return both(NO_MODEL);
  const count = Math.floor(HELD_OUT_YEARS * model.arima.period);
  if (model.residuals.length <= 2 * count) return both(TOO_SHORT);
  try {
    const { inSample, outOfSample } = model.holdOut(count);
    if (isNegligible(inSample, residualSignal(subject, model).size)) return both(NO_VARIATION);
    const t = (mean(outOfSample) * Math.sqrt(count)) / rootMeanSquare(inSample);
    return {
      outOfSampleMean: { value: t, pValue: tTwoSided(t, inSample.length) },
      outOfSampleMse: fTest(dot(outOfSample, outOfSample), count, dot(inSample, inSample), inSample.length),
    };
  } catch (error) {
    if (error instanceof InputError) return both(cannotRun(error.message));
    throw error;
  }
}
