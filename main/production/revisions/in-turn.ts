import { pacer } from '../aggregates/pacer.js';
import type { PoolOptions } from '../pool.js';

export type Watch = Pick<PoolOptions, 'signal' | 'onProgress'>;

/** Light work in this thread, with pauses in which progress is shown and a cancellation is heard. */
export async function inTurn<Item, Output>(
  items: Item[],
  work: (item: Item) => Output,
  { signal, onProgress }: Watch,
): Promise<Output[]> {
  const outputs: Output[] = [];
  const breathe = pacer(signal);
  onProgress?.(0, items.length);
  for (const item of items) {
    await breathe();
    outputs.push(work(item));
    onProgress?.(outputs.length, items.length);
  }
  return outputs;
}
