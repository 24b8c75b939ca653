import { fileURLToPath } from 'node:url';

/**
 * The program and first argument that start this Solstice again, whatever the folder and the PATH.
 * It names the Node that is doing the work, so that a scheduled run gives the same bits as this one.
 */
export function selfCommand(): string[] {
  // This file and its bundle in dist/cli are both two folders below the package.
  return [process.execPath, fileURLToPath(new URL('../../bin/solstice.js', import.meta.url))];
}
