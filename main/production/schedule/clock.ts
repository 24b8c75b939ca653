import { setTimeout as sleep } from 'node:timers/promises';

/** Time as the scheduler sees it, in milliseconds. */
export interface Clock {
  now(): number;
  /** Rejects if the signal is aborted, before or meanwhile. */
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

export const SYSTEM_CLOCK: Clock = {
  now: () => Date.now(),
  sleep: (milliseconds, signal) => sleep(milliseconds, undefined, { signal }),
};

export const MINUTE = 60_000;

export function isoTime(time: number): string {
  return new Date(time).toISOString();
}
