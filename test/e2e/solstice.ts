// Drives the built command line.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const LAUNCHER = inProject('bin/solstice.js');
export const WORKER = new URL('../../dist/cli/worker.js', import.meta.url).href;
export const EXAMPLE = inProject('resources/us-unemployment-by-industry.csv');

/** The first series of the example, which runs from 2000-01 for 122 months, as it stood after some of them. */
export function exampleCsv(months = 122, series = 3): string {
  const lines = readFileSync(EXAMPLE, 'utf8')
    .trim()
    .split('\n')
    .slice(0, months + 1);
  return lines.map((line) => `${line.split(',').slice(0, series + 1)}\n`).join('');
}

export function start(cwd: string, ...args: string[]): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [LAUNCHER, ...args], { cwd });
}

export async function outcome(child: ChildProcessWithoutNullStreams) {
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (printed[name] += text));
  }
  const [status] = await once(child, 'close');
  return { status, ...printed };
}

export const solstice = (cwd: string, ...args: string[]) => outcome(start(cwd, ...args));

/** Runs a command that must succeed, and returns what it printed. */
export async function succeed(cwd: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await solstice(cwd, ...args);
  if (status !== 0) throw new Error(`solstice ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return stdout;
}
