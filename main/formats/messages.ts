import { InputError } from '../../engine/errors.js';

/** A piece of a user's file, short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** "a, b, c and 4 more". */
export function listSome(items: readonly (string | number)[], most = 5): string {
  const rest = items.length - most;
  return items.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Runs a reader whose messages know lines but not the file, and puts the file's name before each. */
export function withinFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message.replace(/^/gm, () => `${path}: `))
      : error;
  }
}
