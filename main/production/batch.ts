import { availableParallelism } from 'node:os';
import type { Failure, Result } from '../../engine/result.js';
import type { Task } from './task.js';

export interface BatchOptions {
  /** The most worker threads; by default one a core. */
  jobs?: number;
  /** Called before the first series and after each. */
  onProgress?(done: number, total: number): void;
  /** The URL of the workers' module; by default the built task.ts beside this file. */
  worker?: string;
}

/**
 * Adjusts every series, and returns the results in the tasks' order. Series share no state, so the
 * number of workers cannot change a bit of them.
 */
export async function runBatch(tasks: Task[], options: BatchOptions = {}): Promise<Result[]> {
  const { jobs = availableParallelism(), worker = new URL('./worker.js', import.meta.url).href } = options;
  let done = 0;
  const runAll = (run: (task: Task) => Promise<Result>): Promise<Result[]> => {
    options.onProgress?.(0, tasks.length);
    return Promise.all(
      tasks.map(async (task) => {
        const result = await run(task).catch((error: unknown) => crashed(task, error));
        options.onProgress?.(++done, tasks.length);
        return result;
      }),
    );
  };
  if (tasks.length <= 1) return runAll(async (task) => (await import('./task.js')).default(task));

  const { Piscina } = await import('piscina');
  const threads = Math.min(jobs, tasks.length);
  const pool = new Piscina<Task, Result>({
    filename: worker,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
  });
  // A worker that dies while idle costs no series, and the pool replaces it.
  pool.on('error', () => undefined);
  try {
    return await runAll((task) => pool.run(task));
  } finally {
    await pool.destroy();
  }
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
