// The graded tests and their thresholds, which are the defaults of JDemetra+ 3.

export type Fault = 'Uncertain' | 'Bad' | 'Severe' | 'Error';

/** The limit at which each fault begins, and how an outcome is held against it. */
export type Scale =
  | { when: 'p below' | 'value above' | 'value from'; limits: Partial<Record<Fault, number>> }
  | { when: 'verdict is'; limits: Partial<Record<Fault, string>> };

export interface Criterion {
  title: string;
  scale: Scale;
  /** Replaces `scale` when the model has trading-day regressors. */
  scaleWithTradingDays?: Scale;
}

const MODEL_FIT: Scale = { when: 'p below', limits: { Uncertain: 0.1, Bad: 0.01 } };
const RESIDUAL_PEAK: Scale = { when: 'p below', limits: { Uncertain: 0.1, Bad: 0.01, Severe: 0.001 } };
const LEFTOVER: Scale = { when: 'p below', limits: { Uncertain: 0.05, Bad: 0.01, Severe: 0.001 } };
const MODELLED_LEFTOVER: Scale = { when: 'p below', limits: { Uncertain: 0.05, Bad: 0.01 } };
const COMBINED: Scale = { when: 'verdict is', limits: { Uncertain: 'probably none', Severe: 'present' } };
const SPECTRA_WITH_PEAKS: Scale = { when: 'value from', limits: { Uncertain: 1, Bad: 2 } };
const X11_QUALITY: Scale = { when: 'value from', limits: { Bad: 1, Severe: 2 } };
const SEATS_MOMENT: Scale = { when: 'p below', limits: { Uncertain: 0.05, Bad: 0.005 } };

/** In the order in which results list them. */
export const CRITERIA = {
  definition: {
    title: 'Components recombine to the series',
    scale: { when: 'value from', limits: { Error: 0.001 } },
  },
  annualTotals: {
    title: 'Annual totals',
    scale: { when: 'value above', limits: { Uncertain: 0.01, Bad: 0.05, Severe: 0.1 } },
  },
  normality: { title: 'Normality of the residuals', scale: MODEL_FIT },
  independence: { title: 'Independence of the residuals', scale: MODEL_FIT },
  residualSeasonalPeak: { title: 'Seasonal peaks in the residuals', scale: RESIDUAL_PEAK },
  residualTradingDayPeak: { title: 'Trading-day peak in the residuals', scale: RESIDUAL_PEAK },
  outlierShare: {
    title: 'Share of outliers',
    scale: { when: 'value above', limits: { Uncertain: 0.03, Bad: 0.05, Severe: 0.1 } },
  },
  outOfSampleMean: { title: 'Mean of the out-of-sample errors', scale: MODEL_FIT },
  outOfSampleMse: { title: 'Size of the out-of-sample errors', scale: MODEL_FIT },
  seasonalQsAdjusted: { title: 'Seasonality in the adjusted series (QS)', scale: LEFTOVER },
  seasonalFAdjusted: { title: 'Seasonality in the adjusted series (F)', scale: LEFTOVER },
  seasonalQsIrregular: { title: 'Seasonality in the irregular (QS)', scale: LEFTOVER },
  seasonalFIrregular: { title: 'Seasonality in the irregular (F)', scale: LEFTOVER },
  combinedAdjusted: { title: 'Seasonality in the adjusted series (combined test)', scale: COMBINED },
  combinedAdjustedRecent: {
    title: 'Seasonality in the adjusted series (combined test, last 3 years)',
    scale: COMBINED,
  },
  combinedIrregular: { title: 'Seasonality in the irregular (combined test)', scale: COMBINED },
  combinedIrregularRecent: {
    title: 'Seasonality in the irregular (combined test, last 3 years)',
    scale: COMBINED,
  },
  tradingDayFAdjusted: {
    title: 'Trading days in the adjusted series (F)',
    scale: LEFTOVER,
    scaleWithTradingDays: MODELLED_LEFTOVER,
  },
  tradingDayFIrregular: {
    title: 'Trading days in the irregular (F)',
    scale: LEFTOVER,
    scaleWithTradingDays: MODELLED_LEFTOVER,
  },
  visualSeasonalPeaks: { title: 'Seasonal peaks in the spectra', scale: SPECTRA_WITH_PEAKS },
  visualTradingDayPeaks: { title: 'Trading-day peaks in the spectra', scale: SPECTRA_WITH_PEAKS },
  q: { title: 'X-11 quality Q', scale: X11_QUALITY },
  qWithoutM2: { title: 'X-11 quality Q without M2', scale: X11_QUALITY },
  seatsSeasonalVariance: { title: 'SEATS variance of the seasonal', scale: SEATS_MOMENT },
  seatsIrregularVariance: { title: 'SEATS variance of the irregular', scale: SEATS_MOMENT },
  seatsCrossCorrelation: { title: 'SEATS correlation of seasonal and irregular', scale: SEATS_MOMENT },
} satisfies Record<string, Criterion>;

export type TestId = keyof typeof CRITERIA;

/** Faults that decide the summary alone, the graver first. */
export const DECISIVE_FAULTS: readonly Fault[] = ['Error', 'Severe'];
/** Otherwise the summary is the mean of these points, held against the least mean of each grade. */
export const POINTS = { Good: 3, Uncertain: 2, Bad: 0 };
export const LEAST_MEAN_POINTS = { Good: 2.5, Uncertain: 1.5 };

/** The percent of periods that sliding spans may flag (Findley et al. 1990). Not part of the summary. */
export const FLAGGED_LIMITS: Record<string, { doubtful: number; unstable: number } | undefined> = {
  spansSeasonal: { doubtful: 15, unstable: 25 },
  spansAdjusted: { doubtful: 15, unstable: 25 },
  spansChange: { doubtful: 35, unstable: 40 },
};
