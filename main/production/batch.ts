import { availableParallelism } from 'node:os';
import { setImmediate as pause } from 'node:timers/promises';
import type { Result } from '../../engine/result.js';
import { faultMessage, inPool, type PoolOptions } from './pool.js';
import type { Task } from './task.js';

/** Adjusts every series, and returns the results in the tasks' order. */
export async function runBatch(tasks: Task[], options: PoolOptions = {}): Promise<Result[]> {
  if (Math.min(options.jobs ?? availableParallelism(), tasks.length) <= 1)
    return inThisThread(tasks, options);
  const results = new Array<Result>(tasks.length);
  await inPool(
    {
      task: 'adjustTask',
      items: tasks.map((task, k) => ({ task, k, name: task.series.name })),
      inputOf: ({ task }) => task,
      onFault: ({ name }, cause) => ({ name, status: 'failed', error: faultMessage(name, cause) }),
      onOutput: ({ k }, result) => (results[k] = result),
    },
    options,
  );
  return results;
}

/** A single worker would only add the time that it takes to start. */
async function inThisThread(tasks: Task[], { onProgress }: PoolOptions): Promise<Result[]> {
  const { adjustTask } = await import('./task.js');
  const results: Result[] = [];
  onProgress?.(0, tasks.length);
  for (const task of tasks) {
    await pause(); // Lets the progress be shown.
    results.push(await adjustTask(task));
    onProgress?.(results.length, tasks.length);
  }
  return results;
}
