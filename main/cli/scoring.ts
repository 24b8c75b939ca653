import { type Command, InvalidArgumentError } from 'commander';
import { api, type ScoringReport, type ScoringRequest } from '../api/index.js';
import { formatTable, print, tell } from './terminal.js';
import { localTime, printJson, workspaceCommand } from './workspace-options.js';

type Values = ScoringReport['values'];

const FAULTS = ['Uncertain', 'Bad', 'Severe'];

const HELP = `
Keys:
  weight.TEST          a test's weight in the score; 0 leaves it out
  limit.TEST.GRADE     where a grade begins: below this p-value, or for m7 and qWithoutM2 from this value
  points.GRADE         what a weight is multiplied by; GRADE is Uncertain, Bad or Severe
  review.revision      priority for each percent of the largest revision since the last release,
  review.revisionFrom  if it is at least this many percent
  review.model         priority for a changed model
  review.outlier       priority for each new outlier
  review.grade         priority for each step that the grade has fallen
  review.new           priority for a series that the last release lacks
  review.severeTest    priority for each Severe fault that the score does not look at

Example:
  solstice scoring -w sales.solstice --set weight.m7=20 --set limit.m7.Bad=0.8`;

export function addScoringCommand(program: Command): void {
  workspaceCommand(program, 'scoring', 'show or change how series are scored and ranked')
    .option('--set <key=number>', 'change a value; may be repeated', collectValue)
    .option('--reset', 'go back to the defaults')
    .option('--history', 'list the versions, with who made them and when')
    .option('--json', 'print JSON')
    .addHelpText('after', HELP)
    .action(async (options: ScoringRequest & { history?: boolean; json?: boolean }) => {
      const { workspace, set, reset } = options;
      const report = await api.scoring({ workspace, set, reset });
      if (options.json) printJson(report);
      else if (options.history) print(historyTable(report));
      else if (!set && !reset) print(valuesTables(report.values));
      if (set || reset)
        tell(report.changed ? `Stored version ${report.version} of the scoring.` : 'Nothing changed.');
    });
}

function collectValue(text: string, earlier: Values = {}): Values {
  const [, key, value] = /^([^=]+)=(\d+\.?\d*|\.\d+)$/.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError('Give a key and a number of 0 or more, such as weight.m7=20.');
  return { ...earlier, [key]: Number(value) };
}

function valuesTables(values: Values): string {
  const table = (headings: string[], rows: (string | number | undefined)[][]): string =>
    formatTable(
      headings.map((heading, k) => ({ heading, alignRight: k > 0 })),
      rows.map((row) => row.map((cell) => String(cell ?? ''))),
    );
  const entries = Object.entries(values);
  const tests = entries.flatMap(([key]) => /^weight\.(.+)/.exec(key)?.[1] ?? []);
  return [
    table(
      ['Test', 'Weight', ...FAULTS],
      tests.map((id) => [
        id,
        values[`weight.${id}`],
        ...FAULTS.map((fault) => values[`limit.${id}.${fault}`]),
      ]),
    ),
    table(
      ['Key', 'Value'],
      entries.filter(([key]) => !/^(weight|limit)\./.test(key)),
    ),
  ].join('\n\n');
}

function historyTable({ history }: ScoringReport): string {
  return formatTable(
    ['Version', 'When', 'By', 'Differences from the defaults'].map((heading, k) => ({
      heading,
      alignRight: k === 0,
    })),
    history.map(({ version, at, actor, edits }) => [
      String(version),
      localTime(at),
      actor,
      Object.entries(edits)
        .map((edit) => edit.join('='))
        .join(' ') || 'none',
    ]),
  );
}
