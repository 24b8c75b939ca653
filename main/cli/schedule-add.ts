import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { api, DEFAULT_POLICY, InputError, type JobInput, type Limit } from '../api/index.js';
import { collect, once } from './options.js';
import { describeTrigger, inZone } from './schedule-tables.js';
import { tell, warn } from './terminal.js';
import { printJson } from './workspace-options.js';

interface Options extends Pick<JobInput, 'settle' | 'policy' | 'tolerance' | 'jobs' | 'timeout'> {
  workspace: string;
  json?: boolean;
  replace?: boolean;
  file?: string;
  cron?: string;
  watch?: string;
  timeZone?: string;
  gate: boolean;
  publish?: boolean;
  releaseName?: string;
  revisePeriods?: number;
  reviseYears?: number;
  reviseFrom?: string;
  exempt?: string[];
  out?: string[];
  report?: string[];
  group?: string[];
}

const HELP = `
In the name of a file or release, {run}, {date} and {month} stand for the run's number and the day
or month on which it is delivered. For files that need different options, use --file.

Examples:
  solstice schedule add monthly -w retail.solstice --cron "30 6 15 * *" --time-zone Europe/Paris \\
    --worst-grade Bad --publish --out "sa-{month}.xlsx" --report quality.html
  solstice schedule add inbox -w retail.solstice --watch inbox --out sa.csv --components sa`;

const NOT_FOR_JOBS = ['workspace', 'json', 'run', 'release', 'out'];

/** Takes over options of the command that a step stands for, so that the two cannot drift apart. */
function borrow(add: Command, from: string, wanted: (key: string) => boolean): string[] {
  const { options } = add.parent!.parent!.commands.find((command) => command.name() === from)!;
  const chosen = options.filter((option) => wanted(option.attributeName()));
  for (const option of chosen)
    add.addOption(Object.assign(Object.create(option), { helpGroupHeading: undefined }));
  return chosen.map((option) => option.attributeName());
}

export function defineAddCommand(add: Command): void {
  const isForJobs = (key: string): boolean => !NOT_FOR_JOBS.includes(key);
  add
    .argument('<name>', "the job's name")
    .option('--replace', 'make a new version of a job of this name, from these options alone')
    .option('--file <file>', 'a JSON file that holds the whole job, instead of the options below', once)
    .option('--json', 'print the job as JSON')
    .optionsGroup('When:')
    .option('--cron <expression>', 'minute, hour, day, month and weekday, such as "30 6 * * MON-FRI"', once)
    .addOption(
      new Option('--watch <folder>', 'whenever data come to this folder').argParser(once).conflicts('cron'),
    )
    .option('--time-zone <name>', "an IANA name, such as Europe/Paris (default: this machine's)", once)
    .option(
      '--settle <seconds>',
      'how long files must stay unchanged before they are read (default: 10)',
      seconds,
    )
    .optionsGroup('The run:')
    .option('--policy <name>', `a refresh policy, as for "solstice run" (default: ${DEFAULT_POLICY})`, once);
  borrow(add, 'run', (key) => ['tolerance', 'jobs', 'timeout'].includes(key));
  add.optionsGroup('The quality gate:');
  const gateKeys = borrow(add, 'gate', isForJobs);
  add
    .option('--no-gate', 'deliver whatever the run gives')
    .optionsGroup('The release:')
    .option('--publish', 'publish each run that passes, and export the figures as published')
    .option('--release-name <name>', 'with {run}, {date} or {month} in it (default: its last period)', once);
  borrow(add, 'publish', (key) => /^revise|^exempt$/.test(key));
  add
    .optionsGroup('The files:')
    .option('--out <file>', 'export to this file; may be repeated', collect)
    .option('--report <file>', 'write the quality report, as .html, .xlsx or .ods; may be repeated', collect)
    .optionsGroup('For every --out, as for "solstice export":');
  const exportKeys = borrow(add, 'export', isForJobs);
  add.addHelpText('after', HELP).action(async (name: string) => {
    const options = add.optsWithGlobals<Options>();
    const { workspace, file, replace, json } = options;
    const typed = Object.entries(add.opts()).filter(([key]) => add.getOptionValueSource(key) === 'cli');
    const given = (keys: string[]): object => Object.fromEntries(typed.filter(([key]) => keys.includes(key)));
    if (file !== undefined && typed.some(([key]) => key !== 'file' && key !== 'replace')) {
      throw new InputError('--file holds the whole job. Put the other options into it, or leave it out.');
    }
    const job = file === undefined ? jobOf(options, given(gateKeys), given(exportKeys)) : undefined;
    const added = await api.addJob({ workspace, name, job, file, replace }, { onWarning: warn });
    if (json) printJson(added);
    const next = added.upcoming.map((time) => inZone(time, added.job.trigger.timeZone)).join(', ');
    tell(
      `Job "${added.name}", version ${added.version}: ${describeTrigger(added.job)}.${next && ` Next: ${next}.`}`,
    );
    tell('Jobs run under "solstice schedule", or through the files that "solstice schedule entries" makes.');
  });
}

function seconds(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) > 3600)
    throw new InvalidArgumentError('Give 0 to 3600 seconds.');
  return Number(text);
}

function jobOf(options: Options, rules: object, { group, ...figures }: { group?: string[] }): JobInput {
  const { cron, watch, timeZone, settle, policy, tolerance, jobs, timeout, out = [], report = [] } = options;
  if (cron === undefined && watch === undefined)
    throw new InputError('Say when the job runs, with --cron or --watch.');
  if (!options.gate && Object.keys(rules).length > 0) {
    throw new InputError("--no-gate cannot go with the gate's rules. Leave out one or the other.");
  }
  if (out.length === 0 && (group || Object.keys(figures).length > 0)) {
    throw new InputError(
      'Options that choose series and figures apply to the exports. Add --out, or leave them out.',
    );
  }
  return {
    trigger: watch === undefined ? { cron, timeZone } : { folder: resolve(watch), timeZone },
    ...{ settle, policy, tolerance, jobs, timeout },
    gate: options.gate ? rules : null,
    release: releaseOf(options),
    exports: out.map((file) => ({ out: resolve(file), groups: group, ...figures })),
    reports: report.map((file) => resolve(file)),
  };
}

function releaseOf(options: Options): JobInput['release'] {
  const {
    publish,
    releaseName: name,
    exempt,
    revisePeriods: periods,
    reviseYears: years,
    reviseFrom: from,
  } = options;
  const [chosen] = Object.entries({ periods, years, from }).filter(([, value]) => value !== undefined);
  const limit = chosen && (Object.fromEntries([chosen]) as Limit);
  if (publish) return { name, limit, exempt };
  if (name === undefined && !limit && !exempt) return undefined;
  throw new InputError("A release's name and limit need a release. Add --publish, or leave them out.");
}
