import { adjust } from '../adjust.js';
import type { Almanac } from '../calendar/almanac.js';
import { InputError } from '../errors.js';
import { observationsOf } from '../pipeline/validate.js';
import type { Observations } from '../regarima/sample.js';
import type { Result } from '../result.js';
import { parsePolicy, type PolicyId } from '../spec/policies.js';
import type { Spec } from '../spec/schema.js';
import type { Series } from '../time/series.js';
import { completeAccount, modelAccount } from './account.js';
import { keepsMore, obstaclesTo } from './applicable.js';
import { control, DEFAULT_TOLERANCE } from './controlled.js';
import { type ModelPolicy, planRefresh } from './plan.js';
import { applyStoredFactors } from './projected.js';
import { revisedRegressors } from './regressor-values.js';
import { specChangeInWords } from './spec-changes.js';
import { thaw } from './thaw.js';
import type { Previous } from './vintage.js';

export type { Previous };

export interface RefreshJob {
  series: Series;
  /** The analyst's spec, with its automatic choices. */
  reference: Spec;
  policy: PolicyId;
  /** For "controlled": the gap, in percent, beyond which the projected factors are given up. */
  tolerance?: number;
  /** For "lastoutliers": how many of the previous run's periods are searched again; by default a year. */
  outlierWindow?: number;
  previous?: Previous;
}

/** A job with a previous run, and its data as the reference spec cuts them. */
interface Update extends RefreshJob {
  previous: Previous;
  data: Observations;
  almanac: Almanac | undefined;
}

/** Adjusts a series again, keeping what the policy says of the previous result. It never throws. */
export function refresh(job: RefreshJob, almanac?: Almanac): Result {
  const { series, reference, previous } = job;
  try {
    const policy = parsePolicy(job.policy);
    checkOptions(job);
    const result =
      previous && policy !== 'complete'
        ? update({ ...job, policy, previous, data: observationsOf(series, reference), almanac })
        : noted(
            runComplete(job, almanac),
            previous ? changeNotes(previous, reference) : ['There is no previous run to keep anything from.'],
          );
    if (result.status === 'failed') return result;
    return { ...result, name: series.name, refresh: { ...result.refresh!, policy } };
  } catch (error) {
    const reason =
      error instanceof InputError
        ? error.message
        : `Solstice itself failed (${String(error)}). Try the policy "complete", and report the fault with the data.`;
    return { name: series.name, status: 'failed', error: `Series "${series.name}": ${reason}` };
  }
}

function checkOptions({ tolerance = 0, outlierWindow = 0 }: RefreshJob): void {
  if (!(tolerance >= 0))
    throw new InputError(`The tolerance is ${tolerance}. Give a percentage of 0 or more.`);
  if (!Number.isInteger(outlierWindow) || outlierWindow < 0) {
    throw new InputError(
      `The outlier window is ${outlierWindow}. Give a whole number of periods, 0 or more.`,
    );
  }
}

function changeNotes(previous: Previous, reference: Spec): string[] {
  const change = specChangeInWords(previous.reference, reference);
  return change ? [`${change}.`] : [];
}

/** Applies the policy, or else the one that keeps most of those that the spec and the data allow. */
function update(job: Update): Result {
  const { policy, previous, reference, data } = job;
  const obstacles = obstaclesTo(policy, previous, reference, data);
  const applied = obstacles.reduce((a, { least }) => (keepsMore(a, least) ? least : a), policy);
  const result = run(applied, job);
  if (result.status === 'failed' || obstacles.length === 0) return result;
  const blocking = obstacles.filter(({ least }) => keepsMore(policy, least));
  const notes = changeNotes(previous, reference);
  if (blocking.length === 0) return noted(result, notes);
  const reasons = blocking.map(({ reason }) => `${reason}.`);
  const warning = `${reasons.join(' ')} The policy "${result.refresh!.applied}" was applied instead of "${policy}".`;
  return warned(
    noted(
      result,
      notes.filter((note) => !reasons.includes(note)),
    ),
    warning,
  );
}

function run(policy: PolicyId, job: Update): Result {
  if (policy === 'complete') return runComplete(job, job.almanac);
  if (policy !== 'projected' && policy !== 'controlled') return runKeptModel(policy, job);
  const ignored = revisedRegressors(job.previous.result, job.reference, job.data.origin).map(
    ({ name }) =>
      `The values of regressor "${name}" have changed, but the stored factors rest on the old ones.`,
  );
  const projected = noted(applyStoredFactors(job.previous.result, job.data), ignored);
  if (policy === 'projected') return projected;
  const concurrent = runKeptModel('parameters', job);
  if (concurrent.status === 'failed') return concurrent;
  const { switches, note } = control(
    job.previous.result,
    projected,
    concurrent,
    job.tolerance ?? DEFAULT_TOLERANCE,
  );
  return noted(switches ? concurrent : projected, [note]);
}

function runComplete({ series, reference, policy }: RefreshJob, almanac: Almanac | undefined): Result {
  const result = adjust(series, reference, almanac);
  if (result.status === 'failed') return result;
  return { ...result, refresh: { policy, applied: 'complete', ...completeAccount(result) } };
}

function runKeptModel(policy: ModelPolicy, job: Update): Result {
  const { series, reference, almanac } = job;
  if (!reference.pretreat)
    return noted(runComplete(job, almanac), ['Without pre-treatment there is no model to keep.']);
  const input = { ...job, previous: job.previous.result };
  const plan = planRefresh(policy, input);
  const outcome = adjust(series, plan.spec, almanac);
  if (outcome.status === 'failed') {
    const cause = outcome.error.slice(`Series "${series.name}": `.length);
    return warned(
      runComplete(job, almanac),
      `The previous model failed on these data, so the policy "complete" was applied. The failure: ${cause}`,
    );
  }
  const result = thaw(outcome, reference, plan.provisional);
  return { ...result, refresh: { policy, applied: policy, ...modelAccount(policy, input, plan, result) } };
}

function noted<Outcome extends Result>(result: Outcome, notes: string[]): Outcome {
  if (result.status === 'failed') return result;
  return { ...result, refresh: { ...result.refresh!, notes: [...notes, ...result.refresh!.notes] } };
}

/** A departure from the policy is a warning as well as a note, so that an unattended run shows it. */
function warned(result: Result, warning: string): Result {
  if (result.status === 'failed') return result;
  return noted({ ...result, warnings: [...result.warnings, warning] }, [warning]);
}
