// What the benchmarks share: the reference material, a scratch folder and a way to run a program.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const launcher = join(root, 'bin', 'solstice.js');
export const shared = resolve(process.env.SOLSTICE_SHARED ?? join(root, '..', 'shared'));
export const retail = join(shared, 'data', 'retail-us-monthly.csv');
if (!existsSync(retail)) {
  console.error(`${retail} does not exist. Set SOLSTICE_SHARED to the folder of the reference material.`);
  process.exit(2);
}

export const folder = mkdtempSync(join(tmpdir(), 'solstice-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export function run(command, args) {
  const outcome = spawnSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
  if (outcome.error || outcome.status !== 0) {
    throw new Error(`${command} ${args.join(' ')} failed: ${outcome.error?.message ?? outcome.stderr}`);
  }
  return outcome;
}
