import { setImmediate as pause } from 'node:timers/promises';

const LONGEST_STRETCH_MS = 50;

/** A function to await between small steps. Now and then it lets this thread hear a cancellation. */
export function pacer(signal: AbortSignal | undefined): () => Promise<void> {
  let pausedAt = performance.now();
  return async () => {
    if (performance.now() - pausedAt > LONGEST_STRETCH_MS) {
      await pause();
      pausedAt = performance.now();
    }
    signal?.throwIfAborted();
  };
}
