// What a quality score is made of. The weights and limits are the defaults of Insee's JDCruncheR.
import type { Figures } from '../methods/method.js';
import type { Frequency } from '../time/frequency.js';

export type Limits = Partial<Record<'Uncertain' | 'Bad' | 'Severe', number>>;

/** What decides which indicators apply to an adjustment. */
export interface Circumstances {
  frequency: Frequency;
  /** Undefined for a sum of adjusted series. */
  method: string | undefined;
  hasModel: boolean;
}

export interface Indicator {
  weight: number;
  /** Whether a low p-value or a high statistic is the fault. */
  when: 'p below' | 'value from';
  limits: Limits;
  appliesTo(circumstances: Circumstances): boolean;
}

type Family = Omit<Indicator, 'weight'>;

const SEASONALITY: Family = {
  when: 'p below',
  limits: { Uncertain: 0.05, Bad: 0.01, Severe: 0.001 },
  appliesTo: () => true,
};
const TRADING_DAYS: Family = { ...SEASONALITY, appliesTo: ({ frequency }) => frequency === 'monthly' };
const MODEL_FIT: Family = {
  when: 'p below',
  limits: { Uncertain: 0.1, Bad: 0.01 },
  appliesTo: ({ hasModel }) => hasModel,
};
const X11: Family = { when: 'value from', limits: { Bad: 1 }, appliesTo: ({ method }) => method === 'x11' };

/** Under the names of their figures. */
export const INDICATORS = {
  seasonalQsAdjusted: { ...SEASONALITY, weight: 30 },
  seasonalFAdjusted: { ...SEASONALITY, weight: 30 },
  tradingDayFAdjusted: { ...TRADING_DAYS, weight: 30 },
  seasonalQsIrregular: { ...SEASONALITY, weight: 20 },
  seasonalFIrregular: { ...SEASONALITY, weight: 20 },
  tradingDayFIrregular: { ...TRADING_DAYS, weight: 20 },
  independence: { ...MODEL_FIT, weight: 15 },
  outOfSampleMean: { ...MODEL_FIT, weight: 15 },
  outOfSampleMse: { ...MODEL_FIT, weight: 10 },
  homoskedasticity: { ...MODEL_FIT, weight: 5 },
  skewness: { ...MODEL_FIT, weight: 5 },
  m7: { ...X11, limits: { Bad: 1, Severe: 2 }, weight: 5 },
  qWithoutM2: { ...X11, weight: 5 },
} satisfies Record<string, Indicator>;

export type IndicatorId = keyof typeof INDICATORS;
export const INDICATOR_IDS = Object.keys(INDICATORS) as IndicatorId[];

/** Each indicator's p-value or statistic: null if its test could not run, absent if it does not apply. */
export type Measures = Partial<Record<IndicatorId, number | null>>;

export function measuresOf(figures: Figures, circumstances: Circumstances): Measures {
  const measures: Measures = {};
  for (const id of INDICATOR_IDS) {
    const { when, appliesTo } = INDICATORS[id];
    const figure = figures[when === 'p below' ? `${id}P` : id];
    if (appliesTo(circumstances)) measures[id] = Number.isFinite(figure) ? Number(figure) : null;
  }
  return measures;
}
