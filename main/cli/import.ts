import type { Command } from 'commander';
import { api, type ImportRequest, type ReadOptions, type RefreshRequest } from '../api/index.js';
import { showIntake } from './intake-report.js';
import { addReadOptions, once, readOptionsOf } from './options.js';
import { warn } from './terminal.js';
import { positiveNumber, workspaceCommand } from './workspace-options.js';

const IMPORT_HELP = `
A series is known by its name, so next month's file adds a vintage to it, whatever the file is called.
Importing the same path again keeps each of its options that you do not give anew.

Examples:
  solstice import sales.csv -w retail.solstice --spec RSA3
  solstice import north.csv -w retail.solstice --group North --prefix "North: "
  solstice import latest-month.csv -w retail.solstice --merge`;

export function addImportCommands(program: Command): void {
  const command = workspaceCommand(
    program,
    'import',
    'read a file into a workspace, which is created if need be',
  )
    .argument(
      '<file>',
      'a CSV or text file with a column of periods and a column for each series, or an X-13 .spc with data',
    )
    .option('--spec <spec>', 'give its series this preset, stored spec, or .json or .spc file', once)
    .option('--group <name>', 'put its series in this group', once)
    .option('--prefix <text>', "put this before each series' name", once)
    .option('--merge', 'the file holds only some periods: lay them over what is stored')
    .option('--replace', 'the file holds whole series, even if much shorter or of another frequency')
    .option('--json', 'print what happened to every series');
  addReadOptions(command)
    .addHelpText('after', IMPORT_HELP)
    .action(async (file: string, options: ImportRequest & ReadOptions & { json?: boolean }) => {
      const { workspace, spec, group, prefix, merge, replace } = options;
      const request = { workspace, file, read: readOptionsOf(options), spec, group, prefix, merge, replace };
      showIntake(await api.import(request, { onWarning: warn }), options.json);
    });

  workspaceCommand(program, 'refresh', "read a workspace's sources and regressors again")
    .argument('[source]', 'only this file')
    .option('--settle <seconds>', 'first wait until no file has changed for this long', positiveNumber)
    .option('--replace', 'take files that look cut off, or hold much less than is stored')
    .option('--json', 'print what happened to every series')
    .addHelpText(
      'after',
      '\nEach file is read with the options of its import. To change those, import it again.',
    )
    .action(async (source: string | undefined, options: RefreshRequest & { json?: boolean }) => {
      const { workspace, settle, replace, json } = options;
      showIntake(await api.refresh({ workspace, source, settle, replace }, { onWarning: warn }), json);
    });
}
