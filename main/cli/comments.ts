import type { Command } from 'commander';
import {
  type AcceptRequest,
  api,
  type CommentListing,
  listSome,
  type WorkspaceRequest,
} from '../api/index.js';
import { once, positiveInteger } from './options.js';
import { formatTable, print, tell } from './terminal.js';
import {
  addSelection,
  localTime,
  printJson,
  selectionOf,
  type SelectionOptions,
  workspaceCommand,
} from './workspace-options.js';

type Options = WorkspaceRequest & SelectionOptions & { json?: boolean };

const ACCEPT_HELP = `
An accepted series leaves the review queue and is exempt from the quality gate, until its result changes.

Example:
  solstice accept -w sales.solstice --series Fuel --comment "The jump is real: a tax change."`;

export function addCommentCommands(program: Command): void {
  addSelection(workspaceCommand(program, 'accept', "mark series' results as reviewed"))
    .option('--all', 'every series of the run')
    .option('--run <n>', 'the run that was reviewed (default: the latest finished)', positiveInteger)
    .option('--comment <text>', 'say why', once)
    .option('--undo', 'take the acceptance back')
    .addHelpText('after', ACCEPT_HELP)
    .action(accept);

  addSelection(workspaceCommand(program, 'comment', 'add a comment to series'))
    .argument('<text>', 'the comment, in quotes')
    .action(async (text: string, options: Options) => {
      const { series } = await api.comment({ workspace: options.workspace, text, ...selectionOf(options) });
      tell(`Commented on ${named(series)}.`);
    });

  addSelection(workspaceCommand(program, 'comments', 'list comments and acceptances, with who and when'))
    .option('--json', 'print JSON')
    .action(async (options: Options) => {
      const comments = await api.comments({ workspace: options.workspace, ...selectionOf(options) });
      if (options.json) printJson({ comments });
      else if (comments.length > 0) print(commentsTable(comments));
      else tell('There are no comments.');
    });
}

function named(series: string[]): string {
  return listSome(series.map((name) => `"${name}"`));
}

async function accept(options: AcceptRequest & Options): Promise<void> {
  const { workspace, run, all, undo, comment } = options;
  const report = await api.accept({ workspace, run, all, undo, comment, ...selectionOf(options) });
  const { changed, unchanged } = report;
  if (changed.length > 0) tell(`${undo ? 'Reopened' : 'Accepted'} ${named(changed)} in run ${report.run}.`);
  if (unchanged.length > 0)
    tell(`${undo ? 'Not accepted' : 'Already accepted'} in run ${report.run}: ${named(unchanged)}.`);
}

function commentsTable(comments: CommentListing[]): string {
  const columns = ['Series', 'When', 'By', 'Run', 'Action', 'Comment'].map((heading) => ({
    heading,
    alignRight: heading === 'Run',
  }));
  return formatTable(
    columns,
    comments.map(({ series, at, actor, run, kind, holds, text }) => [
      series,
      localTime(at),
      actor,
      String(run ?? ''),
      holds === false ? 'accept (past)' : kind,
      text.replace(/\s+/g, ' '),
    ]),
  );
}
