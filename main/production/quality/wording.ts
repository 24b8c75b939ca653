// Failed tests in plain words.
import type { TestId } from '../../../engine/diagnostics/criteria.js';
import type { IndicatorId } from '../../../engine/diagnostics/indicators.js';

export interface Wording {
  /** The test, in a word or two. */
  name: string;
  /** What it means that the test fails. Tests of one fault share it. */
  fault: string;
  /** The same, for a test that is only Uncertain. */
  doubt?: string;
  advice: string;
}

const SEASONALITY = {
  fault: 'seasonality remains',
  doubt: 'seasonality may remain',
  advice: 'Try a shorter seasonal filter, or start the series after a break in its seasonal pattern.',
};
const TRADING_DAYS = {
  fault: 'trading-day effects remain',
  doubt: 'trading-day effects may remain',
  advice: 'Add trading-day regressors, or check the holiday calendar.',
};
const ARIMA = {
  fault: 'the model misses a pattern',
  doubt: 'the model may miss a pattern',
  advice: 'Identify the ARIMA model again.',
};
const FORECASTS = {
  fault: 'recent forecasts are poor',
  doubt: 'recent forecasts are doubtful',
  advice: 'Check the last year and a half of data, and look there for a level shift.',
};
const SHAPE = {
  fault: 'the residuals are not normal',
  doubt: 'the residuals may not be normal',
  advice: 'Look for outliers that were missed, and check the choice between logs and levels.',
};
const X11 = {
  fault: 'X-11 rates the adjustment poor',
  advice: 'The series may be too noisy to adjust. Try a longer seasonal filter.',
};
const SEATS = {
  fault: 'the components do not behave as the model expects',
  advice: 'Try another ARIMA model, or X-11.',
};

export const WORDING: Record<TestId | IndicatorId, Wording> = {
  definition: {
    name: 'Definition',
    fault: 'the components do not add up to the series',
    advice: 'Check that the mode suits the transform.',
  },
  annualTotals: {
    name: 'Annual totals',
    fault: 'adjusted and raw annual totals differ',
    advice: 'Look for a changing seasonal pattern in that year, or benchmark to annual totals.',
  },
  outlierShare: {
    name: 'Share of outliers',
    fault: 'there are many outliers',
    advice: 'Check the data, raise the critical value, or model a shorter span.',
  },
  seasonalQsAdjusted: { name: 'QS on adjusted', ...SEASONALITY },
  seasonalFAdjusted: { name: 'F on adjusted', ...SEASONALITY },
  seasonalQsIrregular: { name: 'QS on irregular', ...SEASONALITY },
  seasonalFIrregular: { name: 'F on irregular', ...SEASONALITY },
  combinedAdjusted: { name: 'Combined test on adjusted', ...SEASONALITY },
  combinedAdjustedRecent: { name: 'Combined test on adjusted, last 3 years', ...SEASONALITY },
  combinedIrregular: { name: 'Combined test on irregular', ...SEASONALITY },
  combinedIrregularRecent: { name: 'Combined test on irregular, last 3 years', ...SEASONALITY },
  visualSeasonalPeaks: { name: 'Seasonal peaks in spectra', ...SEASONALITY },
  tradingDayFAdjusted: { name: 'Trading days on adjusted', ...TRADING_DAYS },
  tradingDayFIrregular: { name: 'Trading days on irregular', ...TRADING_DAYS },
  residualTradingDayPeak: { name: 'Trading-day peak in residuals', ...TRADING_DAYS },
  visualTradingDayPeaks: { name: 'Trading-day peaks in spectra', ...TRADING_DAYS },
  independence: { name: 'Independence', ...ARIMA },
  residualSeasonalPeak: { name: 'Seasonal peaks in residuals', ...ARIMA },
  outOfSampleMean: { name: 'Out-of-sample mean', ...FORECASTS },
  outOfSampleMse: { name: 'Out-of-sample MSE', ...FORECASTS },
  normality: { name: 'Normality', ...SHAPE },
  skewness: { name: 'Skewness', ...SHAPE },
  homoskedasticity: {
    name: 'Homoskedasticity',
    fault: 'volatility changes over time',
    doubt: 'volatility may change over time',
    advice: 'Check the choice between logs and levels, or model a shorter span.',
  },
  m7: {
    name: 'M7',
    fault: 'the seasonal pattern is weak or unstable',
    advice: 'Check whether the series is seasonal at all.',
  },
  q: { name: 'Q', ...X11 },
  qWithoutM2: { name: 'Q without M2', ...X11 },
  seatsSeasonalVariance: { name: 'Variance of the seasonal', ...SEATS },
  seatsIrregularVariance: { name: 'Variance of the irregular', ...SEATS },
  seatsCrossCorrelation: { name: 'Correlation of seasonal and irregular', ...SEATS },
};

const NOT_RUN = {
  fault: 'some tests could not run',
  advice: 'The series is too short for them, or does not vary. Judge it by eye.',
};

export function wordingOf(id: IndicatorId, measure: number | null): Wording {
  return measure === null ? { name: WORDING[id].name, ...NOT_RUN } : WORDING[id];
}

export function faultInWords({ fault, doubt = fault }: Wording, isDoubt = false): string {
  return capitalised(isDoubt ? doubt : fault);
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** "+1.25%". */
export function signedPercent(percent: number): string {
  return `${percent > 0 ? '+' : ''}${Number(percent.toPrecision(3))}%`;
}
