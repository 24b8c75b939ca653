import { adjust as runPipeline } from './adjust.js';
import { standardAlmanac } from './calendar/standard-almanac.js';
import type { Result } from './result.js';
import { parseSpec, type SpecSource } from './spec/parse.js';
import { DEFAULT_PRESET } from './spec/presets.js';
import type { Series } from './time/series.js';

/**
 * Adjusts one series under a preset's name or a spec. A faulty spec throws an InputError; a series that
 * cannot be adjusted gives a result with the status "failed".
 */
export function adjust(series: Series, spec: SpecSource = DEFAULT_PRESET): Result {
  return runPipeline(series, parseSpec(spec), standardAlmanac);
}

export { InputError } from './errors.js';
export { parseSpec, type SpecSource } from './spec/parse.js';
export { type Preset, PRESETS } from './spec/presets.js';
export type { Grade, GradedTest, Quality } from './diagnostics/grade.js';
export type { Details, DetailSeries, Figures, Mode, Table } from './methods/method.js';
export type * from './result.js';
export type { PartialSpec, Spec } from './spec/schema.js';
export type { Frequency } from './time/frequency.js';
export type { Series } from './time/series.js';
