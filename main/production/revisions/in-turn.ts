import { setImmediate as pause } from 'node:timers/promises';
import type { PoolOptions } from '../pool.js';

export type Watch = Pick<PoolOptions, 'signal' | 'onProgress'>;

const LONGEST_STRETCH_MS = 50;

/** Light work in this thread, with pauses in which progress is shown and a cancellation is heard. */
export async function inTurn<Item, Output>(
  items: Item[],
  work: (item: Item) => Output,
  { signal, onProgress }: Watch,
): Promise<Output[]> {
  const outputs: Output[] = [];
  let pausedAt = performance.now();
  signal?.throwIfAborted();
  onProgress?.(0, items.length);
  for (const item of items) {
    outputs.push(work(item));
    onProgress?.(outputs.length, items.length);
    if (performance.now() - pausedAt < LONGEST_STRETCH_MS) continue;
    await pause();
    signal?.throwIfAborted();
    pausedAt = performance.now();
  }
  return outputs;
}
