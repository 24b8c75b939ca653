import { type Command, InvalidArgumentError } from 'commander';
import {
  api,
  type AssessedSeries,
  type GateRequest,
  type QualityReportRequest,
  type Review,
  type ReviewRequest,
} from '../api/index.js';
import { once, positiveInteger, wholeNumber } from './options.js';
import { EXIT, formatTable, print, printable, tell, warn } from './terminal.js';
import {
  addRunOrRelease,
  addSelection,
  printJson,
  selectionOf,
  type SelectionOptions,
  workspaceCommand,
} from './workspace-options.js';

type Json = { json?: boolean };

const GRADES = ['Good', 'Uncertain', 'Bad', 'Severe', 'Error'];
const MOST_LINES = 50;
const MOST_REASONS = 3;

const REVIEW_HELP = `
The score comes from the tests: 0 is best. The priority adds points for what has changed since the
last release. Failed series come first; accepted ones are left out until their result changes.
"solstice scoring" shows and changes the weights.`;

const GATE_HELP = `
Exit status: 0 the run passes; 3 it does not. Accepted series are exempt.

Example:
  solstice gate -w sales.solstice --worst-grade Bad --max-score 200 --max-revision 2`;

export function addQualityCommands(program: Command): void {
  addScope(workspaceCommand(program, 'review', 'list the series that need a look, the most urgent first'))
    .option('--all', 'list every series, the accepted and the faultless too')
    .option(
      '--limit <n>',
      `list this many (default: ${MOST_LINES}; with --all or --json, all)`,
      positiveInteger,
    )
    .option('--json', 'print JSON, with every reason and the tests behind each score')
    .addHelpText('after', REVIEW_HELP)
    .action(review);

  const reportCommand = workspaceCommand(program, 'report', 'write the quality report of a run or release');
  addScope(reportCommand.requiredOption('--out <file>', 'an .html page, or an .xlsx or .ods workbook', once))
    .option('--charts <n>', 'on a page, the series to show in detail (default: 20)', wholeNumber)
    .action(report);

  workspaceCommand(program, 'gate', "check a run's quality, and exit with 3 if it is not good enough")
    .option('--run <n>', 'a run (default: the latest finished)', positiveInteger)
    .option('--max-failed <n>', 'the most series that may have failed (default: 0)', wholeNumber)
    .option('--worst-grade <grade>', `the worst grade allowed (default: Severe): ${GRADES.join(', ')}`, grade)
    .option('--max-score <points>', 'the highest score allowed', amount)
    .option('--max-revision <percent>', 'the largest revision allowed since the last release', amount)
    .option('--max-missing <n>', 'the most series of the last release that the run may lack', wholeNumber)
    .option('--no-exempt-accepted', 'hold accepted series to the rules too')
    .option('--json', 'print JSON')
    .addHelpText('after', GATE_HELP)
    .action(gate);
}

function addScope(command: Command): Command {
  return addSelection(addRunOrRelease(command))
    .option('--since <release>', 'measure changes from this release (default: the last of an earlier run)')
    .option('--no-since', 'go by the tests alone, which is quicker');
}

function grade(text: string): string {
  const found = GRADES.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!found) throw new InvalidArgumentError(`Give one of ${GRADES.join(', ')}.`);
  return found;
}

function amount(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw new InvalidArgumentError('Give a number, 0 or more, such as 2.5.');
  return Number(text);
}

async function review({ json, ...options }: ReviewRequest & SelectionOptions & Json): Promise<void> {
  const { workspace, run, release, since, all, limit = json || all ? undefined : MOST_LINES } = options;
  const request = { workspace, run, release, since, all, limit, ...selectionOf(options) };
  const answer = await api.review(request);
  if (json) return printJson(answer);
  if (answer.series.length > 0) print(queueTable(answer.series));
  tell(closingLine(answer, all ? answer.counts.series : answer.counts.waiting));
}

function queueTable(series: AssessedSeries[]): string {
  const columns = ['Series', 'Priority', 'Score', 'Grade', 'Why'].map((heading) => ({
    heading,
    alignRight: heading === 'Priority' || heading === 'Score',
  }));
  return formatTable(
    columns,
    series.map((one) => [
      one.name,
      one.priority?.toFixed(0) ?? '',
      one.score?.toFixed(0) ?? '',
      one.grade ?? 'Failed',
      why(one),
    ]),
  );
}

function why({ reasons, accepted }: AssessedSeries): string {
  const rest = reasons.length - MOST_REASONS;
  return [
    ...(accepted ? [`Accepted by ${accepted.actor}.`] : []),
    ...reasons.slice(0, MOST_REASONS).map(({ text }) => text.replaceAll('\n', ' ')),
    ...(rest > 0 ? [`(${rest} more)`] : []),
  ].join(' ');
}

function closingLine({ run, release, since, counts, series }: Review, listable: number): string {
  const subject = release === null ? `Run ${run}` : `Release "${release}"`;
  const against = since === null ? '' : `, against release "${since}"`;
  const cut = series.length < listable ? ` Listed: the first ${series.length}; --limit shows more.` : '';
  return `${subject}${against}: ${counts.waiting} of ${counts.series} series to review, ${counts.accepted} accepted.${cut}`;
}

async function report(options: QualityReportRequest & SelectionOptions): Promise<void> {
  const { workspace, out, run, release, since, charts } = options;
  const request = { workspace, out, run, release, since, charts, ...selectionOf(options) };
  const written = await api.report(request);
  tell(`Wrote ${out}: the quality of ${written.series} series in ${written.label}.`);
}

async function gate({ json, ...request }: GateRequest & Json): Promise<void> {
  const verdict = await api.gate(request, { onWarning: warn });
  const { run, passed, reasons } = verdict;
  if (json) printJson(verdict);
  else print([`Run ${run} ${passed ? 'passes' : 'fails'} the gate.`, ...reasons.map(printable)].join('\n'));
  if (!passed) process.exitCode = EXIT.gateFailed;
}
