import type { Figures, Mode, PartPurpose } from '../methods/method.js';
import type { Arima } from '../regarima/arima.js';
import type { Transform } from '../regarima/options.js';
import type { Range, Timeline } from '../time/timeline.js';

/** The published components, regression effects included. */
export type Components = Record<'y' | 'sa' | 't' | 's' | 'cal' | 'i', Float64Array> & {
  removed?: Float64Array;
};

export interface DiagnosedModel {
  transform: Transform;
  arima: Arima;
  /** How many ARMA coefficients were estimated. */
  armaParameters: number;
  /** One a period of the differenced model span. */
  residuals: Float64Array;
  /** Detected and specified. */
  outlierCount: number;
  hasTradingDays: boolean;
  /**
   * Re-estimates the model without the last `count` periods, and gives its one-step forecast errors
   * before them and over them, on the transformed scale.
   */
  holdOut(count: number): { inSample: Float64Array; outOfSample: Float64Array };
}

/** What is re-estimated when part of the series is adjusted again. The model's form is always kept. */
export type Refit = 'nothing' | 'regression' | 'all';

/** An adjustment to be diagnosed. Every array covers the observed timeline. */
export interface Subject {
  timeline: Timeline;
  mode: Mode;
  final: Components;
  /** The series and its components without regression effects. */
  linearised: Record<'y' | 'sa' | 't' | 's' | 'i', Float64Array>;
  model: DiagnosedModel | undefined;
  /** What the method reported of itself. */
  methodFigures: Figures;
  /** Adjusts part of the series with the same model. Throws an InputError if it cannot. */
  readjust(range: Range, refit: Refit, purpose: PartPurpose): Components;
}
