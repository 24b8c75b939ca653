import { type Command, Option } from 'commander';
import { api, listSome, type VintageListing } from '../api/index.js';
import { describeChanges } from './intake-report.js';
import { addTargets, listingCommand, type ListOptions, printListing } from './listing.js';
import { once, positiveInteger } from './options.js';
import { tell } from './terminal.js';
import {
  addSelection,
  localTime,
  printJson,
  selectionOf,
  type SelectionOptions,
  workspaceCommand,
} from './workspace-options.js';

type SetOptions = ListOptions &
  SelectionOptions & { all?: boolean; toGroup?: string; ungroup?: boolean; weight?: number };

export function addSeriesCommands(program: Command): void {
  const [parent, list] = listingCommand(
    program,
    'series',
    "list a workspace's series and their vintages; set groups and weights",
    'list the series',
  );
  addSelection(list).action(listSeries);

  addTargets(workspaceCommand(parent, 'set', 'set the group or weight of some series'))
    .option('--to-group <name>', 'put them in this group', once)
    .addOption(new Option('--ungroup', 'take them out of their group').conflicts('toGroup'))
    .option('--weight <number>', 'multiply their quality score by this (at first 1)', (text) =>
      text.trim() === '' ? NaN : Number(text),
    )
    .addHelpText(
      'after',
      '\nExample:\n  solstice series set -w retail.solstice --series Food --to-group Essentials --weight 3',
    )
    .action(async (options: SetOptions) => {
      const { workspace, all, weight } = options;
      const group = options.ungroup ? null : options.toGroup;
      const { series } = await api.setSeries({ workspace, ...selectionOf(options), all, group, weight });
      tell(`Changed ${series.length} series.`);
    });

  workspaceCommand(parent, 'vintages', "list the versions of a series' data")
    .argument('<name>', 'the series')
    .option('--json', 'print JSON')
    .action(listVintages);

  workspaceCommand(parent, 'show', "print a series' data")
    .argument('<name>', 'the series')
    .option('--vintage <n>', 'as of this vintage (default: the latest)', positiveInteger)
    .option('--json', 'print JSON')
    .action(async (name: string, { workspace, vintage, json }: ListOptions & { vintage?: number }) => {
      const data = await api.vintage({ workspace, name, vintage });
      if (json) printJson(data);
      else
        printListing([...data.periods.keys()], { Period: (t) => data.periods[t], Value: (t) => data.y[t] });
    });
}

async function listSeries(options: ListOptions & SelectionOptions): Promise<void> {
  const series = await api.series({ workspace: options.workspace, ...selectionOf(options) });
  if (options.json) return printJson({ series });
  printListing(series, {
    Series: ({ name }) => name,
    Group: ({ group }) => group,
    Data: ({ frequency, status }) => frequency ?? status,
    From: ({ from }) => from,
    To: ({ to }) => to,
    Vintages: ({ vintages }) => vintages,
    Spec: ({ spec }) => spec,
    Weight: ({ weight }) => weight,
    Source: ({ source }) => source,
  });
}

async function listVintages(name: string, { workspace, json }: ListOptions): Promise<void> {
  const vintages = await api.vintages({ workspace, name });
  if (json) return printJson({ vintages });
  printListing<VintageListing>(vintages, {
    Vintage: ({ vintage }) => vintage,
    Stored: ({ at }) => localTime(at),
    By: ({ actor }) => actor,
    Source: ({ source }) => source,
    From: ({ from }) => from,
    To: ({ to }) => to,
    Runs: ({ runs }) => listSome(runs),
    Changes: (one) => (one.status === 'ok' ? describeChanges(one) : (one.error ?? 'vanished')),
  });
}
