import type { Details, Figures } from '../methods/method.js';
import { dot } from '../numerics/statistics.js';

/** What a test found, before it is graded. */
export interface Outcome {
  /** null if the test could not run, or gives a p-value alone. */
  value: number | null;
  pValue: number | null;
  /** The answer of a test that answers in words. */
  verdict?: string;
  /** Why the test could not run, or where the fault lies. */
  note?: string;
}

/** What a diagnostic that was asked for adds to a result. */
export interface Report extends Details {
  figures: Figures;
  warnings: string[];
}

export function cannotRun(reason: string): Outcome {
  return { value: null, pValue: null, note: reason };
}

export const TOO_SHORT = cannotRun('The series is too short for this test.');
export const NO_VARIATION = cannotRun('There is no variation to test.');
export const NO_MODEL = cannotRun('No ARIMA model was fitted.');
export const MONTHLY_ONLY = cannotRun('The test is for monthly series.');

export function refusal(warning: string): Report {
  return { figures: {}, series: [], tables: [], warnings: [warning] };
}

/** Variation below this share of a series' size is rounding error, and a test of it would mean nothing. */
const ROUNDING = 1e-11;

export function rootMeanSquare(x: Float64Array): number {
  return Math.sqrt(dot(x, x) / x.length);
}

/** Whether deviations are no more than the rounding error of numbers of the given size. */
export function isNegligible(deviations: Float64Array, size: number): boolean {
  return !(rootMeanSquare(deviations) > ROUNDING * size);
}
