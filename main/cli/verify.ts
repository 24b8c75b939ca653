import type { Command } from 'commander';
import { api, type Finding, listSome, type Verification, type VerifyRequest } from '../api/index.js';
import { positiveInteger } from './options.js';
import { EXIT, print, printable } from './terminal.js';
import {
  addRunOrRelease,
  addSelection,
  positiveNumber,
  printJson,
  selectionOf,
  type SelectionOptions,
  watched,
  workspaceCommand,
} from './workspace-options.js';

const HELP = `
It needs no source file and writes nothing. Any release of the run is checked too.
Exit status: 0 if everything is the same to the last bit; 1 if anything differs or is damaged.`;

export function addVerifyCommand(program: Command): void {
  const description = 'compute a past run again from what is stored, and report any difference';
  addSelection(addRunOrRelease(workspaceCommand(program, 'verify', description)))
    .option('--jobs <n>', 'series to adjust at once (default: one a core)', positiveInteger)
    .option('--timeout <seconds>', 'give up on a series after this long (default: 300)', positiveNumber)
    .option('--json', 'print JSON')
    .addHelpText('after', HELP)
    .action(async (options: VerifyRequest & SelectionOptions & { json?: boolean }) => {
      const { workspace, run, release, jobs, timeout } = options;
      const request = { workspace, run, release, jobs, timeout, ...selectionOf(options) };
      const verification = await watched((observer) => api.verify(request, observer));
      if (options.json) printJson(verification);
      else
        print([...verification.findings.flatMap(linesOf), verdict(verification)].map(printable).join('\n'));
      process.exitCode = verification.identical ? EXIT.done : EXIT.someFailed;
    });
}

function linesOf({ name, message, differences }: Finding): string[] {
  const details = differences.map(({ field, period, count, stored, recomputed, size, relative }) => {
    const place = `${field}${period ? ` in ${period}` : ''}${count > 1 ? `, the largest of ${count}` : ''}`;
    const gap = size === null ? '' : ` (by ${size.toPrecision(3)}; relative ${relative!.toExponential(1)})`;
    return `  ${place}: stored ${stored}, now ${recomputed}${gap}`;
  });
  return [`Series "${name}". ${message}`, ...details];
}

function verdict({ run, releases, identical, series, carriedOver, findings }: Verification): string {
  if (!identical) {
    const faulty = new Set(findings.map(({ name }) => name)).size;
    return `Run ${run} is NOT confirmed: ${faulty} of ${series} series differ, are damaged or could not be checked.`;
  }
  const carried = carriedOver > 0 ? `, ${carriedOver} of them carried over from earlier runs` : '';
  const published =
    releases.length > 0
      ? ` So is what was published as ${listSome(releases.map((name) => `"${name}"`))}.`
      : '';
  return `Run ${run} is identical when computed again: ${series} series${carried}.${published}`;
}
