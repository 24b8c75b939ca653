import { availableParallelism } from 'node:os';
import { setImmediate as pause } from 'node:timers/promises';
import type { Failure, Result } from '../../engine/result.js';
import type { Task } from './task.js';

export interface BatchOptions {
  /** How many series to adjust at once; by default one a core. */
  jobs?: number;
  /** Called before the first series and after each. */
  onProgress?(done: number, total: number): void;
  /** The URL of the workers' module; by default the built task.ts beside this file. */
  worker?: string;
}

interface Runner {
  run(task: Task): Promise<Result>;
  close?(): Promise<void>;
}

/**
 * Adjusts every series, and returns the results in the tasks' order. Series share no state, so the
 * number of workers cannot change a bit of them.
 */
export async function runBatch(tasks: Task[], options: BatchOptions = {}): Promise<Result[]> {
  const threads = Math.min(options.jobs ?? availableParallelism(), tasks.length);
  const runner = threads > 1 ? await workerPool(threads, options.worker) : await thisThread();
  const results = new Array<Result>(tasks.length);
  const waiting = tasks.entries();
  let done = 0;
  const takeTasks = async (): Promise<void> => {
    for (const [k, task] of waiting) {
      results[k] = await runner.run(task).catch((error: unknown) => crashed(task, error));
      options.onProgress?.(++done, tasks.length);
    }
  };
  try {
    options.onProgress?.(0, tasks.length);
    await Promise.all(Array.from({ length: threads }, takeTasks));
  } finally {
    await runner.close?.();
  }
  return results;
}

async function workerPool(
  threads: number,
  filename = new URL('./worker.js', import.meta.url).href,
): Promise<Runner> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Task, Result>({ minThreads: threads, maxThreads: threads, recordTiming: false });
  // A worker that dies while idle costs no series, and the pool replaces it.
  pool.on('error', () => undefined);
  return {
    // Named with each task, a module that cannot load fails that task; named once, it would hang the pool.
    run: (task) => pool.run(task, { filename }),
    close: () => pool.destroy(),
  };
}

/** A single worker would only add the time that it takes to start. */
async function thisThread(): Promise<Runner> {
  const { default: runTask } = await import('./task.js');
  // The pause lets the progress be shown.
  return { run: (task) => pause().then(() => runTask(task)) };
}

function crashed({ series: { name } }: Task, error: unknown): Failure {
  const cause = error instanceof Error ? error.message : String(error);
  return {
    name,
    status: 'failed',
    error:
      `Series "${name}": Solstice itself failed (${cause}). Try another spec for this series, and report ` +
      'the fault with its data.',
  };
}
