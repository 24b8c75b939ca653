import { type Command, InvalidArgumentError, Option } from 'commander';
import { DATE_ORDERS, DECIMAL_MARKS, FREQUENCIES, type ReadOptions, SEPARATORS } from '../api/index.js';

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, 0 or more.');
  return Number(text);
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** For an option of which a second use would silently undo the first. */
export function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give this option only once.');
  return value;
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function addReadOptions(command: Command): Command {
  return command
    .optionsGroup('Reading FILE (detected unless a message asks for one):')
    .option('--encoding <name>', 'encoding of a file that is not Unicode, such as windows-1250')
    .addOption(choice('--separator <name>', 'what separates the columns', Object.keys(SEPARATORS)))
    .addOption(choice('--decimal <mark>', 'the decimal mark', DECIMAL_MARKS))
    .addOption(choice('--date-order <order>', 'order of day, month and year', DATE_ORDERS))
    .addOption(choice('--frequency <name>', 'frequency of the periods', FREQUENCIES))
    .option('--header-line <n>', "the line with the series' names", positiveInteger)
    .option('--missing <mark>', 'another mark of a missing value; may be repeated', collect);
}

/** The read options alone, out of all that a command was given. */
export function readOptionsOf(options: ReadOptions): ReadOptions {
  const { encoding, separator, decimal, dateOrder, frequency, headerLine, missing } = options;
  return { encoding, separator, decimal, dateOrder, frequency, headerLine, missing };
}
