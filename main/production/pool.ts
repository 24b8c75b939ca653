import { availableParallelism } from 'node:os';
import type * as tasks from './task.js';

type Tasks = typeof tasks;
/** The functions that the workers' module exports. */
export type TaskName = keyof Tasks;
type Input<Name extends TaskName> = Parameters<Tasks[Name]>[0];
type Output<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export interface PoolOptions {
  /** How many series to work on at once; by default one a core. */
  jobs?: number;
  /** The seconds after which a series is given up, and its worker replaced. */
  timeout?: number;
  /** Stops the work at once, with the signal's reason thrown. */
  signal?: AbortSignal;
  /** Called before the first series and after each. */
  onProgress?(done: number, total: number): void;
  /** The URL of the workers' module; by default the built task.ts beside this file. */
  worker?: string;
}

export interface Work<Item, Name extends TaskName> {
  task: Name;
  items: Item[];
  /** Called just before an item is worked on, so that only a few inputs are in memory. */
  inputOf(item: Item): Input<Name>;
  /** What stands for the output when the worker crashed or ran out of time. */
  onFault(item: Item, cause: string): Output<Name>;
  /** Called as outputs arrive, in no fixed order. */
  onOutput(item: Item, output: Output<Name>): void;
}

export const DEFAULT_TIMEOUT = 300;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Works through the items in a Piscina pool. They share no state, so the number of workers cannot matter. */
export async function inPool<Item, Name extends TaskName>(
  work: Work<Item, Name>,
  options: PoolOptions = {},
): Promise<void> {
  const { jobs = availableParallelism(), timeout = DEFAULT_TIMEOUT, signal } = options;
  const filename = options.worker ?? new URL('./worker.js', import.meta.url).href;
  const threads = Math.min(jobs, work.items.length);
  signal?.throwIfAborted();
  options.onProgress?.(0, work.items.length);
  if (threads === 0) return;

  const { Piscina } = await import('piscina');
  const pool = new Piscina({ minThreads: threads, maxThreads: threads, recordTiming: false });
  // A worker that dies while idle costs no series, and the pool replaces it.
  pool.on('error', () => undefined);
  const running = new Set<AbortController>();
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
    for (const task of running) task.abort();
  };
  signal?.addEventListener('abort', stop);

  const attempt = async (item: Item): Promise<Output<Name> | undefined> => {
    const input = work.inputOf(item);
    const task = new AbortController();
    const timer = setTimeout(() => task.abort(), Math.min(1000 * timeout, LONGEST_TIMER_MS));
    running.add(task);
    try {
      // Named with each task, a module that cannot load fails that task; named once, it would hang the pool.
      return (await pool.run(input, { filename, name: work.task, signal: task.signal })) as Output<Name>;
    } catch (error) {
      if (isStopped) return undefined;
      const crash = error instanceof Error ? error.message : String(error);
      return work.onFault(item, task.signal.aborted ? `it was stopped after ${timeout} s` : crash);
    } finally {
      clearTimeout(timer);
      running.delete(task);
    }
  };

  const waiting = work.items.values();
  let done = 0;
  const takeItems = async (): Promise<void> => {
    for (const item of waiting) {
      if (isStopped || signal?.aborted) return;
      const output = await attempt(item);
      if (isStopped) return;
      work.onOutput(item, output as Output<Name>);
      options.onProgress?.(++done, work.items.length);
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, takeItems));
    signal?.throwIfAborted();
  } finally {
    stop();
    signal?.removeEventListener('abort', stop);
    await pool.destroy();
  }
}

/** The message for a series whose worker did not answer. */
export function faultMessage(name: string, cause: string): string {
  return (
    `Series "${name}": Solstice itself failed (${cause}). Try another spec for this series, and report ` +
    'the fault with its data.'
  );
}
