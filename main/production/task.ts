// The workers' module: every function exported here is a task of the pool.
import { adjust } from '../../engine/adjust.js';
import type { Result } from '../../engine/result.js';
import type { Spec } from '../../engine/spec/schema.js';
import type { Series } from '../../engine/time/series.js';
import { almanacFor } from './almanac.js';
import type { TaskName } from './pool.js';
import * as tasks from './task.js';

export { changesTask } from './quality/changes.js';
export { refreshTask } from './refresh-task.js';
export { whyTask } from './revisions/why-task.js';

export interface Task {
  series: Series;
  spec: Spec;
}

export async function adjustTask({ series, spec }: Task): Promise<Result> {
  return adjust(series, spec, await almanacFor(spec));
}

/** One task on each input of a parcel. */
export async function inTurn({ task, inputs }: { task: TaskName; inputs: never[] }): Promise<unknown[]> {
  const outputs: unknown[] = [];
  for (const input of inputs) outputs.push(await tasks[task](input));
  return outputs;
}
