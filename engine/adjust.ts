import type { Almanac } from './calendar/almanac.js';
import { diagnose } from './diagnostics/diagnose.js';
import type { Subject } from './diagnostics/subject.js';
import { InputError } from './errors.js';
import { benchmark } from './pipeline/benchmark.js';
import { decompose } from './pipeline/decompose.js';
import { summariseModel } from './pipeline/model-summary.js';
import { publishComponents, resolveSpec } from './pipeline/publish.js';
import { reassemble } from './pipeline/reassemble.js';
import { type Job, subjectOf } from './pipeline/subject.js';
import { dataWarnings, isConstant, observationsOf } from './pipeline/validate.js';
import type { Adjustment, Result } from './result.js';
import type { Spec } from './spec/schema.js';
import type { Series } from './time/series.js';
import { labelAt, labelsOf } from './time/timeline.js';

/** Adjusts one series. It never throws: a series that cannot be adjusted gives a failure that says why. */
export function adjust(series: Series, spec: Spec, almanac?: Almanac): Result {
  try {
    const adjustment = runPipeline({ series, spec, almanac });
    return spec.benchmark ? benchmark(adjustment, spec.benchmark) : adjustment;
  } catch (error) {
    const reason =
      error instanceof InputError
        ? error.message
        : `Solstice itself failed (${String(error)}). Try another spec, and report the fault with the data.`;
    return { name: series.name, status: 'failed', error: `Series "${series.name}": ${reason}` };
  }
}

function runPipeline(job: Job): Adjustment {
  const { series, spec, almanac } = job;
  const observations = observationsOf(series, spec);
  const decomposed = decompose(observations, spec, almanac);
  const { pretreatment, decomposition } = decomposed;
  const final = reassemble(decomposed);
  const subject = subjectOf(job, decomposed, final);
  const diagnosis = diagnose(subject, spec.diagnostics);

  const y = Array.from(observations.values, (value) => (Number.isNaN(value) ? null : value));
  const details = {
    series: [...(decomposition.details?.series ?? []), ...diagnosis.details.series],
    tables: [...(decomposition.details?.tables ?? []), ...diagnosis.details.tables],
  };
  return {
    name: series.name,
    status: 'ok',
    frequency: series.frequency,
    periods: labelsOf(observations.timeline),
    y,
    ...publishComponents(decomposed, final, y.includes(null)),
    ...(pretreatment && { model: summariseModel(pretreatment, decomposition.decomposedModel) }),
    diagnostics: { ...decomposition.figures, ...diagnosis.figures },
    quality: diagnosis.quality,
    ...(details.series.length + details.tables.length > 0 && { details }),
    warnings: [
      ...(isConstant(observations) ? [] : dataWarnings(observations)),
      ...(pretreatment?.warnings ?? []),
      ...decomposition.warnings,
      ...signWarnings(subject),
      ...diagnosis.warnings,
    ],
    spec: resolveSpec(spec, decomposed),
  };
}

/** An additive adjustment can take small counts below zero. */
function signWarnings({ timeline, final: { y, sa } }: Subject): string[] {
  const noise = 1e-9 * y.reduce((largest, value) => Math.max(largest, value));
  const first = sa.findIndex((value) => value < -noise);
  if (first < 0 || y.some((value) => value < 0)) return [];
  return [
    `The adjusted series is negative in ${labelAt(timeline, first)}, although the series never is. ` +
      (y.includes(0) ? 'Consider the preset X11 with x11.mode "pseudo-additive".' : 'Consider logs.'),
  ];
}
