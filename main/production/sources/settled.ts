// Reading files that another program may still be writing.
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../engine/errors.js';
import { readBytes } from '../../formats/files.js';

/** A source is being written, or looks cut off. A later attempt may succeed. */
export class SourceNotReady extends InputError {}

/** How many times the quiet period may start again before the wait is given up. */
const MOST_WAITS = 5;

async function stateOf(file: string): Promise<string> {
  // A file that is absent has a state too; the reader words that fault.
  const stats = await stat(file, { bigint: true }).catch(() => undefined);
  return stats ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : '';
}

/**
 * Runs `read` once the files have stayed the same for `seconds`, and again if they change meanwhile.
 * The wait is timed here, as a file's own times may be a server's or copied from another file.
 */
export async function whenSettled<Value>(
  files: string[],
  seconds: number,
  read: () => Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  for (let waits = 1; ; waits++) {
    const before = await Promise.all(files.map(stateOf));
    const firstChanged = async (): Promise<string | undefined> => {
      const now = await Promise.all(files.map(stateOf));
      return files.find((_, k) => now[k] !== before[k]);
    };
    if (seconds > 0) await sleep(1000 * seconds, undefined, { signal });
    let changed = await firstChanged();
    if (changed === undefined) {
      const [outcome] = await Promise.allSettled([read()]);
      changed = await firstChanged();
      if (changed === undefined) {
        if (outcome.status === 'rejected') throw outcome.reason;
        return outcome.value;
      }
    }
    if (waits === MOST_WAITS) {
      throw new SourceNotReady(`${changed} is still being written. Try again when it is complete.`);
    }
  }
}

/** Whether a text ends with a line break, in UTF-16 too, and before the end mark of DOS. */
export async function endsLine(path: string): Promise<boolean> {
  const last = (await readBytes(path)).findLast((byte) => byte !== 0 && byte !== 0x1a);
  return last === 0x0a || last === 0x0d;
}

export function cutOffLine(file: string): string {
  return `${file} may be cut off: its last line used to end with a line break, and now does not.`;
}
