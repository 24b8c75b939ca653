import type { Quality } from './diagnostics/grade.js';
import type { Details, Figures, Mode } from './methods/method.js';
import type { ArimaOrder } from './regarima/arima.js';
import type { SpecifiedOutlier, Transform } from './regarima/options.js';
import type { PolicyId } from './spec/policies.js';
import type { Spec } from './spec/schema.js';
import type { Frequency } from './time/frequency.js';

export interface Coefficient {
  name: string;
  value: number;
  /** null for a fixed coefficient, and where the likelihood is flat. */
  se: number | null;
  /** Present if the spec fixed the value. */
  fixed?: true;
  /** Present if a refresh policy held the value at an earlier run's estimate. */
  frozen?: true;
}

export interface Outlier {
  type: SpecifiedOutlier['type'];
  period: string;
  /** The last period of a ramp or temporary level shift. */
  end?: string;
  value: number;
  se: number | null;
  /** Whether the spec named it, rather than the search finding it. */
  specified: boolean;
  /** Present if a refresh policy held the value at an earlier run's estimate. */
  frozen?: true;
  /** Present on an AO that the policy "current" gave a new period. Other policies drop it. */
  provisional?: true;
}

export interface ModelSummary {
  transform: Transform;
  arima: ArimaOrder;
  /** On the transformed scale. */
  logLikelihood: number;
  /** The criteria include the Jacobian of the transform. */
  aicc: number;
  bic: number;
  variance: number;
  coefficients: Coefficient[];
  outliers: Outlier[];
  /** The order that SEATS decomposed, as "(0 1 1)(0 1 1)". */
  decomposedModel?: string;
}

/** Forecasts or backcasts, oldest first. */
export interface Projection {
  periods: string[];
  y: number[];
  /** On the transformed scale. */
  se: number[];
  lower: number[];
  upper: number[];
  sa: number[];
  t: number[];
  s: number[];
  cal: number[];
}

/** What a refresh took over from the run before, in words. */
export interface RefreshAccount {
  /** The policy that was asked for. */
  policy: PolicyId;
  /** The policy that gave the figures. If it is another, `notes` says why. */
  applied: PolicyId;
  kept: string[];
  reestimated: string[];
  notes: string[];
  /** With projected factors: the last period behind them, and how many periods they still cover. */
  factors?: { estimatedTo: string; remaining: number };
}

export interface Adjustment {
  name: string;
  status: 'ok';
  frequency: Frequency;
  periods: string[];
  /** The raw series; null where it is missing. The components cover the gaps. */
  y: (number | null)[];
  sa: number[];
  t: number[];
  /** The seasonal effect alone, without the calendar. */
  s: number[];
  cal: number[];
  i: number[];
  mode: Mode;
  /** y with its gaps filled, if it has any. */
  filled?: number[];
  /** The part of i that is not white noise (SEATS). */
  transitory?: number[];
  /** The effect of user regressors assigned to "removed", which sa leaves out too. */
  removed?: number[];
  /** sa as the decomposition gave it, if benchmarking, reconciliation or a limit on revisions then moved it. */
  saUnforced?: number[];
  /** Standard errors in each component's own units; growth is on the period before, relative under logs. */
  se?: Record<'sa' | 't' | 's' | 'saGrowth' | 'tGrowth', number[]>;
  forecast: Projection;
  backcast?: Projection;
  /** Absent without pre-treatment. */
  model?: ModelSummary;
  diagnostics: Figures;
  quality: Quality;
  /** What `diagnostics` in the spec asked for: intermediate tables, spectra, sliding spans, history. */
  details?: Details;
  warnings: string[];
  /** The spec with no automatic choice left. */
  spec: Spec;
  /** Present on the results of `refresh`. */
  refresh?: RefreshAccount;
  /** Present on a total that is the sum of its adjusted parts, and on a part that was moved to meet a total. */
  aggregation?: { approach: 'indirect' } | { approach: 'reconciled'; total: string };
}

export interface Failure {
  name: string;
  status: 'failed';
  /** Names the series, the cause and the remedy. */
  error: string;
}

export type Result = Adjustment | Failure;
