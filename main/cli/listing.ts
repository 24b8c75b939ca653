import type { Command } from 'commander';
import { formatTable, print } from './terminal.js';
import { addSelection, workspaceCommand } from './workspace-options.js';

export interface ListOptions {
  workspace: string;
  json?: boolean;
}

type Cell = string | number | null | undefined;

/** A row for each item and a column for each key of `columns`. Numbers align right. */
export function printListing<Item>(items: Item[], columns: Record<string, (item: Item) => Cell>): void {
  const rows = items.map((item) => Object.values(columns).map((cellOf) => cellOf(item)));
  const headings = Object.keys(columns).map((heading, k) => ({
    heading,
    alignRight: rows.some((row) => typeof row[k] === 'number'),
  }));
  print(
    formatTable(
      headings,
      rows.map((row) => row.map((cell) => String(cell ?? '') || '-')),
    ),
  );
}

/** Adds `name` with the subcommand "list", which is what it does when no other is given. */
export function listingCommand(
  program: Command,
  name: string,
  description: string,
  listing: string,
): [parent: Command, list: Command] {
  const parent = program.command(name).description(description);
  const list = workspaceCommand(parent.createCommand(), 'list', `${listing} (the default)`).option(
    '--json',
    'print JSON',
  );
  parent.addCommand(list.copyInheritedSettings(parent), { isDefault: true });
  return [parent, list];
}

/** For a command that changes series. */
export function addTargets(command: Command): Command {
  return addSelection(command).option('--all', 'every series');
}
