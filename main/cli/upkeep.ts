import { type Command, InvalidArgumentError } from 'commander';
import { api, type BackupRequest, type LogRequest } from '../api/index.js';
import { type ListOptions, printListing } from './listing.js';
import { once, positiveInteger } from './options.js';
import { EXIT, tell } from './terminal.js';
import { localTime, printJson, watched, workspaceCommand } from './workspace-options.js';

const MOST_FAULTS = 20;

export function addUpkeepCommands(program: Command): void {
  workspaceCommand(program, 'log', 'show who changed what in a workspace, and when')
    .option(
      '--series <name>',
      "only changes to this series' data, source, group, spec, weight or comments",
      once,
    )
    .option('--action <name>', 'only this kind of event, such as import, refresh, spec or run', once)
    .option('--by <user>', 'only what this user did', once)
    .option('--since <date>', 'only from this day on, such as 2024-05-31', startOfDay)
    .option('--limit <n>', 'only the latest so many', positiveInteger)
    .option('--json', 'print JSON')
    .action(log);

  workspaceCommand(program, 'backup', 'copy a workspace safely, even while it is in use')
    .requiredOption('--out <file>', 'the copy, which is a workspace too', once)
    .option('--overwrite', 'replace a file of that name')
    .action(async ({ workspace, out, overwrite }: BackupRequest) => {
      const { bytes } = await watched((observer) => api.backup({ workspace, out, overwrite }, observer));
      tell(`Wrote ${out} (${(bytes / 1e6).toFixed(1)} MB).`);
    });

  workspaceCommand(
    program,
    'check',
    "test a workspace's file for damage; the exit status is 2 if there is any",
  )
    .option('--json', 'print JSON')
    .action(check);
}

async function log(options: LogRequest & ListOptions & { by?: string }): Promise<void> {
  const { workspace, series, action, by, since, limit } = options;
  const events = await api.log({ workspace, series, action, actor: by, since, limit });
  if (options.json) return printJson({ events });
  printListing(events, {
    Event: ({ event }) => event,
    When: ({ at }) => localTime(at),
    Who: ({ actor }) => actor,
    Action: (event) => event.action,
    What: ({ description }) => description,
  });
}

async function check({ workspace, json }: ListOptions): Promise<void> {
  const report = await api.check({ workspace });
  if (json) printJson(report);
  if (report.ok)
    return tell(`${workspace} is sound, and so are its ${report.contents} data, specs and results.`);
  for (const fault of report.faults.slice(0, MOST_FAULTS)) tell(`error: ${fault}`);
  const more = report.faults.length > MOST_FAULTS ? ` --json lists all ${report.faults.length} faults.` : '';
  tell(`${workspace} is damaged. Keep a copy of it, and restore a backup.${more}`);
  process.exitCode = EXIT.badInput;
}

/** Midnight in the local zone, in which the log is shown. */
function startOfDay(text: string): string {
  const day = new Date(`${text}T00:00`);
  if (Number.isNaN(day.getTime()) || !localTime(day.toISOString()).startsWith(`${text} `)) {
    throw new InvalidArgumentError('Write a date as 2024-05-31.');
  }
  return day.toISOString();
}
