import type { z } from 'zod';
import type { Arima, ArimaOrder } from '../regarima/arima.js';
import type { Transform } from '../regarima/options.js';
import type { Range, Timeline } from '../time/timeline.js';

export type Mode = 'multiplicative' | 'additive' | 'log-additive' | 'pseudo-additive';

/** Regression effects by the component they belong to, in logs when the model is in logs. */
export type Effects = Record<'trend' | 'seasonal' | 'irregular' | 'calendar' | 'removed', Float64Array>;

/** An ARIMA model estimated on the linearised series, on the transformed scale. */
export interface FittedArima {
  arima: Arima;
  /** The mean of the differenced series; 0 if the model has none. */
  mean: number;
  hasMean: boolean;
  /** The maximum-likelihood variance of the innovations. */
  variance: number;
  residuals: Float64Array;
}

export interface Pretreated extends FittedArima {
  transform: Transform;
  effects: Effects;
  hasTradingDays: boolean;
}

/** Every array covers the timeline: backcasts, observations and forecasts. */
export interface MethodInput {
  timeline: Timeline;
  /** Where the observations lie in the timeline. */
  observed: Range;
  /** The series with its gaps filled. */
  y: Float64Array;
  /** y without its regression effects, on the original scale. The model's mean stays in it. */
  linearised: Float64Array;
  /** Absent when the spec turns pre-treatment off. */
  pretreated: Pretreated | undefined;
  /** Whether the user asked for the method's intermediate tables. */
  wantsDetails: boolean;
}

/** A table that every export can show without knowing the method. */
export interface Table {
  id: string;
  title: string;
  columns: string[];
  rows: (string | number | null)[][];
}

/** An intermediate series over the observed span. */
export interface DetailSeries {
  id: string;
  title: string;
  values: (number | null)[];
}

export interface Details {
  series: DetailSeries[];
  tables: Table[];
}

export type Figures = Record<string, number | string>;

/**
 * The components of the linearised series over the whole timeline. t and sa are on the original
 * scale; s is a factor around 1 unless the mode is additive. The pipeline puts the effects back.
 */
export interface Decomposition<Options = unknown> {
  mode: Mode;
  sa: Float64Array;
  t: Float64Array;
  s: Float64Array;
  /** A calendar effect that the method itself took out of sa, in the units of s. */
  calendar?: Float64Array;
  /** The part of the irregular that is not white noise, where the method tells them apart. */
  transitory?: Float64Array;
  /**
   * Standard errors of the components and of their changes on the period before, on the transformed
   * scale: relative errors when the model is in logs.
   */
  se?: Record<'sa' | 't' | 's' | 'saGrowth' | 'tGrowth', Float64Array>;
  /** The order that was decomposed, for a model-based method. */
  decomposedModel?: ArimaOrder;
  /** Single figures, which join the result's diagnostics. */
  figures: Figures;
  details?: Details;
  /** The options with no automatic choice left; they reproduce this decomposition. */
  resolved: Options;
  warnings: string[];
}

/** Why part of a series is adjusted on its own: as a sliding span, or as a step of its history. */
export type PartPurpose = 'span' | 'history';

export interface Method<Options = unknown> {
  description: string;
  options: z.ZodType<Options>;
  /** Whether the method decomposes the pre-treatment's model, and so cannot run without one. */
  needsModel: boolean;
  /** How many periods to forecast when the spec does not say. */
  defaultHorizon(periodsPerYear: number): number;
  /** The transform that these options call for, if any. It settles `transform: "auto"`. */
  impliedTransform?(options: Options): Transform | undefined;
  /** The options for a part that is to be compared with the whole; by default those given. */
  forPart?(options: Options, resolved: Options, purpose: PartPurpose): Options;
  decompose(input: MethodInput, options: Options): Decomposition<Options>;
}
