import { Command, CommanderError } from 'commander';
import { InputError, VERSION } from '../api/index.js';
import { addAdjustCommand } from './adjust.js';
import { addAggregateCommands } from './aggregate.js';
import { addCommentCommands } from './comments.js';
import { addImportCommands } from './import.js';
import { addExportCommand } from './export.js';
import { addInspectCommand } from './inspect.js';
import { addMethodsCommand } from './methods.js';
import { addReleaseCommands } from './releases.js';
import { addRevisionCommands } from './revisions.js';
import { addQualityCommands } from './quality.js';
import { addRunCommands } from './run.js';
import { addScoringCommand } from './scoring.js';
import { addScheduleCommands } from './schedule.js';
import { addScreenCommand } from './screen.js';
import { addSeriesCommands } from './series.js';
import { addSourceCommands } from './sources.js';
import { addSpecCommands } from './specs.js';
import { EXIT, tell } from './terminal.js';
import { addVerifyCommand } from './verify.js';
import { addUpkeepCommands } from './upkeep.js';

const CLOSING_HELP = `
Start with:
  solstice adjust sales.csv --out adjusted.xlsx

Exit status: 0 done; 1 some series failed and the rest are written; 2 bad usage or input;
3 a quality gate failed.`;

export async function main(args: string[]): Promise<void> {
  surviveClosedPipes();
  const program = new Command('solstice')
    .description('Seasonal adjustment with X-11 and SEATS, in batches.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', CLOSING_HELP)
    .exitOverride();
  addAdjustCommand(program);
  addInspectCommand(program);
  addMethodsCommand(program);
  addImportCommands(program);
  addScreenCommand(program);
  addRunCommands(program);
  addQualityCommands(program);
  addCommentCommands(program);
  addScoringCommand(program);
  addReleaseCommands(program);
  addRevisionCommands(program);
  addVerifyCommand(program);
  addExportCommand(program);
  addSeriesCommands(program);
  addSourceCommands(program);
  addSpecCommands(program);
  addAggregateCommands(program);
  addUpkeepCommands(program);
  addScheduleCommands(program); // Last, since a job borrows the options of its steps' commands.
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    return EXIT.badInput;
  }
  if (error instanceof Error && error.name === 'AbortError') {
    tell('Cancelled.');
    return EXIT.cancelled;
  }
  const trace = error instanceof Error ? error.stack : error;
  tell(
    `error: Solstice ${VERSION} itself failed. Please report this, with the command that you ran.\n${trace}`,
  );
  return EXIT.internalFault;
}

/** A reader such as `head` may leave early. The work, and any file being written, still get finished. */
function surviveClosedPipes(): void {
  const hasLeft = ({ code }: NodeJS.ErrnoException): boolean => code === 'EPIPE' || code === 'EOF';
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    if (hasLeft(error)) return;
    tell(`error: Cannot write to standard output (${error.message}).`);
    process.exit(EXIT.badInput);
  });
}
