import { type Command, Option } from 'commander';
import {
  api,
  type EntriesRequest,
  InputError,
  type JobObserver,
  type JobStatus,
  type Observer,
} from '../api/index.js';
import { once, positiveInteger } from './options.js';
import { defineAddCommand } from './schedule-add.js';
import { entriesText, jobsTable, logText, wordLine } from './schedule-tables.js';
import { EXIT, print, tell, warn } from './terminal.js';
import { printJson, watched, workspaceCommand } from './workspace-options.js';

type Options = EntriesRequest & { once?: boolean; json?: boolean; last?: number; attempt?: number };

const EXIT_OF: Record<JobStatus | 'unfinished', number> = {
  done: EXIT.done,
  'some-failed': EXIT.someFailed,
  failed: EXIT.badInput,
  postponed: EXIT.badInput,
  'gate-failed': EXIT.gateFailed,
  cancelled: EXIT.cancelled,
  interrupted: EXIT.internalFault,
  unfinished: EXIT.internalFault,
};

const HELP = `
A job refreshes the sources, runs, checks the quality and exports. Without a command this is the
scheduler: it does jobs as they fall due, until it is stopped with Ctrl-C or SIGTERM.

Exit status of --once and run: 0 done, or nothing was due; 1 some series failed; 2 the job failed or
was postponed; 3 it failed its quality gate, and exported nothing.

Start with:
  solstice schedule add monthly -w retail.solstice --cron "30 6 15 * *" --out adjusted.xlsx
  solstice schedule run monthly -w retail.solstice`;

export function addScheduleCommands(program: Command): void {
  const schedule = workspaceCommand(
    program,
    'schedule',
    'run jobs unattended, at set times or when data arrive',
  )
    .option('--once', 'do what is due, and exit')
    .option('--json', 'with --once: print the attempts as JSON')
    .addHelpText('after', HELP)
    .allowExcessArguments()
    .action((options: Options, { args, commands }: Command) => {
      if (args.length === 0) return options.once ? doOnce(options) : keepSchedule(options);
      const names = commands.map((command) => command.name()).join(', ');
      throw new InputError(`"${args[0]}" is not a command of "solstice schedule". Use ${names}.`);
    })
    .hook('preSubcommand', (command) => {
      if (command.opts().once)
        throw new InputError('--once goes with no command. Leave out one or the other.');
    });
  // Commander gives an option that both have to the parent, so these are declared again only for their help.
  const subcommand = (name: string, description: string): Command =>
    schedule
      .command(name)
      .description(description)
      .allowExcessArguments(false)
      .option('-w, --workspace <file>', 'the workspace');
  const optionsOf = (command: Command): Options => command.optsWithGlobals<Options>();

  defineAddCommand(subcommand('add', 'add a job, or make a new version of one'));
  subcommand('list', 'list the jobs, with when they are due')
    .option('--json', 'print JSON, with the whole of each job')
    .action((_, command: Command) => list(optionsOf(command)));
  subcommand('remove', 'remove a job; its log stays')
    .argument('<name>', "the job's name")
    .action(async (name: string, _, command: Command) => {
      await api.removeJob({ workspace: optionsOf(command).workspace, name });
      tell(`Removed the job "${name}".`);
    });
  subcommand('run', 'do a job now, whether it is due or not')
    .argument('<name>', "the job's name")
    .option('--json', 'print the attempt as JSON')
    .action((name: string, _, command: Command) => runNow(name, optionsOf(command)));
  subcommand('log', 'show what the jobs did')
    .argument('[name]', "one job's name")
    .option('--last <n>', 'how many attempts to show (default: 20)', positiveInteger)
    .addOption(new Option('--attempt <n>', 'only this attempt').argParser(positiveInteger).conflicts('last'))
    .option('--json', 'print JSON')
    .action((name: string | undefined, _, command: Command) => showLog(name, optionsOf(command)));
  subcommand('entries', "make the files with which the system's scheduler does the jobs; installs nothing")
    .option('--system <name>', "systemd, launchd or task-scheduler (default: this machine's)", once)
    .option('--every <minutes>', 'how often it looks for what is due (default: 5)', positiveInteger)
    .option('--out <folder>', 'write the files here, instead of printing them', once)
    .option('--json', 'print JSON')
    .action((_, command: Command) => showEntries(optionsOf(command)));
}

/** Lines with their time and job, since they may be read days later. */
function narrating({ signal }: Observer): JobObserver {
  const timeOf = (time: string | number): string => new Date(time).toLocaleString('sv-SE');
  return {
    signal,
    onLine: (job, line) => tell(`${timeOf(line.at)} ${job}: ${wordLine(line)}`),
    onWarning: (warning) => tell(`${timeOf(Date.now())} warning: ${warning}`),
  };
}

async function keepSchedule({ workspace, json }: Options): Promise<void> {
  if (json)
    throw new InputError('--json needs --once. For what the scheduler did, see "schedule log --json".');
  await watched(async (observer) => {
    const names = (await api.jobs({ workspace })).map(({ name }) => `"${name}"`);
    tell(`Keeping the schedule of ${workspace} (${names.join(', ') || 'no jobs'}). Stop with Ctrl-C.`);
    await api.schedule({ workspace }, narrating(observer));
  });
  tell('Stopped.');
}

async function doOnce({ workspace, json }: Options): Promise<void> {
  await watched(async (observer) => {
    const pass = await api.runDueJobs({ workspace }, narrating(observer));
    const { attempts, problems } = pass;
    if (json) printJson(pass);
    for (const problem of problems) tell(`error: ${problem}`);
    observer.signal?.throwIfAborted();
    // Started every few minutes, it must not fill a system's log.
    if (attempts.length + problems.length === 0 && process.stderr.isTTY) tell('Nothing is due.');
    const statuses = attempts.map(({ status }) => EXIT_OF[status]);
    process.exitCode = Math.max(problems.length > 0 ? EXIT.badInput : EXIT.done, ...statuses);
  });
}

async function runNow(name: string, { workspace, json }: Options): Promise<void> {
  const attempt = await watched((observer) =>
    api.runJob({ workspace, name }, { ...narrating(observer), onProgress: observer.onProgress }),
  );
  if (json) printJson(attempt);
  process.exitCode = EXIT_OF[attempt.status];
}

async function list({ workspace, json }: Options): Promise<void> {
  const jobs = await api.jobs({ workspace });
  if (json) printJson({ jobs });
  else if (jobs.length > 0) print(jobsTable(jobs));
  else tell('There are no jobs. Add one with "solstice schedule add".');
}

async function showLog(name: string | undefined, { workspace, json, last, attempt }: Options): Promise<void> {
  const attempts = await api.jobLog({ workspace, name, last, attempt });
  if (json) printJson({ attempts });
  else if (attempts.length > 0) print(logText(attempts));
  else tell('The log is empty.');
}

async function showEntries({ workspace, system, every, out, json }: Options): Promise<void> {
  const entries = await api.scheduleEntries({ workspace, system, every, out }, { onWarning: warn });
  if (json) printJson(entries);
  else print(entriesText(entries));
}
