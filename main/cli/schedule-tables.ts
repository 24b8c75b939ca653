import type { Entries, Job, JobListing, LoggedAttempt, LogLine } from '../api/index.js';
import { formatTable, printable } from './terminal.js';
import { localTime } from './workspace-options.js';

export function describeTrigger({ trigger }: Job): string {
  return 'cron' in trigger ? `"${trigger.cron}" in ${trigger.timeZone}` : `watches "${trigger.folder}"`;
}

export function inZone(iso: string, timeZone: string): string {
  return new Date(iso).toLocaleString('sv-SE', { timeZone }).slice(0, -3);
}

/** A job's times are in its own zone. */
export function jobsTable(jobs: JobListing[]): string {
  const headings = ['Job', 'When', 'Due', 'Last', 'Policy', 'Delivers'];
  const rows = jobs.map(({ name, job, due, last }) => {
    const { timeZone } = job.trigger;
    const remark =
      due && (Date.parse(due.at) <= Date.now() ? ' (now)' : due.cause === 'retry' ? ' (retry)' : '');
    return [
      name,
      describeTrigger(job),
      due ? inZone(due.at, timeZone) + remark : '',
      last ? `${inZone(last.at, timeZone)} ${last.status}` : '',
      job.policy,
      [...(job.release ? ['a release'] : []), ...job.exports.map(({ out }) => out), ...job.reports].join(
        ', ',
      ),
    ];
  });
  return formatTable(
    headings.map((heading) => ({ heading })),
    rows,
  );
}

/** "warning: ...", with any further lines set in. */
export function wordLine({ level, text }: LogLine): string {
  return (level === 'info' ? '' : `${level}: `) + text.split('\n').map(printable).join('\n    ');
}

export function logText(attempts: LoggedAttempt[]): string {
  const blocks = attempts.map(({ attempt, job, at, actor, host, status, lines }) => [
    printable(`Attempt ${attempt}, job "${job}", ${localTime(at)}, by ${actor} on ${host}: ${status}`),
    ...lines.map((line) => `  ${new Date(line.at).toLocaleTimeString('sv-SE')}  ${wordLine(line)}`),
  ]);
  return blocks.map((block) => block.join('\n')).join('\n\n');
}

export function entriesText({ files, written, install, uninstall, notes }: Entries): string {
  const setIn = (commands: string[]): string[] => commands.map((command) => `  ${printable(command)}`);
  const opening =
    written.length > 0
      ? [...written.map((path) => printable(`Wrote ${path}`)), '']
      : files.map(({ name, text }) => `==> ${name} <==\n${text.replace(/^\ufeff|\r/g, '')}`);
  const first =
    written.length > 0 ? 'To install it' : 'To install it, repeat this command with "--out ." and then';
  return [
    ...opening,
    `Nothing has been installed. ${first}:`,
    ...setIn(install),
    'To remove it:',
    ...setIn(uninstall),
    '',
    ...notes.map(printable),
  ].join('\n');
}
