import { availableParallelism } from 'node:os';
import type * as tasks from './task.js';

type Tasks = typeof tasks;
/** The functions that the workers' module exports. */
export type TaskName = Exclude<keyof Tasks, 'inTurn'>;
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

interface Parcel<Item> {
  items: Item[];
  inputs: unknown[];
}

export const DEFAULT_TIMEOUT = 300;
/** Quick items travel in parcels of about this much work, or messages would take a fifth of the time. */
const PARCEL_MS = 200;
const LARGEST_PARCEL = 32;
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
  // A cancel during the import would come too early for the listener below.
  signal?.throwIfAborted();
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

  const send = async (
    name: keyof Tasks,
    input: unknown,
  ): Promise<{ output: unknown } | { fault: string }> => {
    if (isStopped) return { fault: 'it was cancelled' };
    const task = new AbortController();
    const timer = setTimeout(() => task.abort(), Math.min(1000 * timeout, LONGEST_TIMER_MS));
    running.add(task);
    try {
      // Named with each task, a module that cannot load fails that task; named once, it would hang the pool.
      return { output: await pool.run(input, { filename, name, signal: task.signal }) };
    } catch (error) {
      const crash = error instanceof Error ? error.message : String(error);
      return { fault: task.signal.aborted ? `it was stopped after ${timeout} s` : crash };
    } finally {
      clearTimeout(timer);
      running.delete(task);
    }
  };

  /** If a parcel fails, its items go one by one, so that only the culprit is lost. */
  const attempt = async ({ items, inputs }: Parcel<Item>): Promise<Output<Name>[]> => {
    const together = items.length > 1 ? await send('inTurn', { task: work.task, inputs }) : undefined;
    if (together && 'output' in together) return together.output as Output<Name>[];
    const outputs: Output<Name>[] = [];
    for (const [k, item] of items.entries()) {
      const alone = await send(work.task, inputs[k]);
      outputs.push('output' in alone ? (alone.output as Output<Name>) : work.onFault(item, alone.fault));
    }
    return outputs;
  };

  let [taken, done] = [0, 0];
  const isPlentyLeft = (): boolean => work.items.length - taken > 2 * LARGEST_PARCEL * threads;
  const take = (size: number): Parcel<Item> => {
    const items = work.items.slice(taken, (taken += isPlentyLeft() ? size : 1));
    return { items, inputs: items.map((item) => work.inputOf(item)) };
  };
  // The next parcel is made, and the last one's outputs are stored, while the worker is busy.
  const keepBusy = async (): Promise<void> => {
    let size = 1;
    let parcel = take(size);
    let deliver = (): void => undefined;
    while (parcel.items.length > 0) {
      const { items } = parcel;
      const start = performance.now();
      const pending = attempt(parcel);
      deliver();
      const next = isPlentyLeft() ? take(size) : undefined;
      const outputs = await pending;
      if (isStopped) return;
      size = Math.min(Math.ceil((PARCEL_MS * items.length) / (performance.now() - start)), LARGEST_PARCEL);
      deliver = () =>
        items.forEach((item, k) => {
          work.onOutput(item, outputs[k]);
          options.onProgress?.(++done, work.items.length);
        });
      parcel = next ?? take(size);
    }
    deliver();
  };
  try {
    await Promise.all(Array.from({ length: threads }, keepBusy));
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
